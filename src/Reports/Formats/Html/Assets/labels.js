const LABEL_HEIGHT = 14;
const MOST_STREETS_NAMED = 120;
const PIN_RADIUS = 9;

// Names what is in sight, and nothing that would cover another name or a pin. The valves to close come first and are
// always named, then streets, and on a sparse map all else.
function paintLabels(painter, toClose, isSparse) {
  const { pen, map, visible } = painter;
  const font = getComputedStyle(painter.canvas).fontFamily;
  Object.assign(pen, { textAlign: "center", textBaseline: "middle", strokeStyle: "#fbfcfd", lineWidth: 3 });
  pen.lineJoin = "round";
  const taken = painter.pins.map(({ x, y }) => ({ x, y, across: PIN_RADIUS, down: PIN_RADIUS }));
  const halfOf = name => pen.measureText(name).width / 2 + 3;
  const write = (name, [wanted, y], angle = 0, insists = false) => {
    const [half, cos, sin] = [halfOf(name), Math.abs(Math.cos(angle)), Math.abs(Math.sin(angle))];
    const [across, down] = [half * cos + LABEL_HEIGHT / 2 * sin, half * sin + LABEL_HEIGHT / 2 * cos];
    const x = angle ? wanted : Math.min(painter.width - half, Math.max(half, wanted));
    const isFree = taken.every(other =>
      Math.abs(other.x - x) >= other.across + across || Math.abs(other.y - y) >= other.down + down);
    if (isFree || insists) {
      taken.push({ x, y, across, down });
      pen.save();
      pen.translate(x, y);
      pen.rotate(angle);
      pen.strokeText(name, 0, 0);
      pen.fillText(name, 0, 0);
      pen.restore();
    }
    return isFree;
  };

  Object.assign(pen, { font: `600 12px ${font}`, fillStyle: INK.dark });
  for (const valve of new Set(toClose.filter(place => painter.isInSight(map.courses[place])))) {
    const [[x, y]] = onScreen(painter, map.courses[valve]);
    const aside = halfOf(map.names[valve]) + 10;
    const spots = [[x, y - 19], [x, y + 19], [x + aside, y], [x - aside, y], [x, y - 33], [x, y + 33]];
    if (!spots.some(spot => write(map.names[valve], spot))) {
      write(map.names[valve], spots[0], 0, true);
    }
  }
  Object.assign(pen, { font: `italic 11px ${font}`, fillStyle: "#3c4654" });
  streetsInSight(painter).forEach(([name, runs]) => runs.some(({ spot, angle }) => write(name, spot, angle)));
  pen.font = `12px ${font}`;
  const named = isSparse ? visible.filter(place => !map.streets[place] && !toClose.includes(place)).reverse() : [];
  const lines = painter.coursesOf(isSparse ? visible : []).filter(course => course.length > 2)
    .map(course => onScreen(painter, course));
  for (const place of named) {
    const points = onScreen(painter, linkThrough(map, place) ?? map.courses[place]);
    const name = map.names[place].replace(/^(.{24}).{2,}$/u, "$1…");
    pen.fillStyle = points.length > 1 ? INK.node : INK.dark;
    write(name, points.length > 1 ? besideLine(points, halfOf(name)) : besideNode(points[0], lines));
  }
}

const onScreen = (painter, course) => pairsOf(course).map(([x, y]) => [painter.screenX(x), painter.screenY(y)]);

// Each street with the places along it where its name could stand, the longest straight run first. From afar, none.
function streetsInSight(painter) {
  const { map, width, height } = painter;
  const segments = painter.visible.filter(place => map.streets[place]);
  const streets = new Map(segments.map(place => [map.streets[place], []]));
  for (const place of streets.size <= MOST_STREETS_NAMED ? segments : []) {
    const points = onScreen(painter, map.courses[place]);
    points.slice(1).forEach(([toX, toY], at) => {
      const [fromX, fromY] = points[at];
      const [length, angle] = [Math.hypot(toX - fromX, toY - fromY), Math.atan((toY - fromY) / (toX - fromX))];
      const spot = [(fromX + toX) / 2 + 10 * Math.sin(angle), (fromY + toY) / 2 - 10 * Math.cos(angle)];
      if (length > 2 * LABEL_HEIGHT && spot[0] > 20 && spot[0] < width - 20 && spot[1] > 10 && spot[1] < height - 10) {
        streets.get(map.streets[place]).push({ length, angle, spot });
      }
    });
  }
  return [...streets].map(([name, runs]) => [name, runs.sort((a, b) => b.length - a.length).slice(0, 4)]);
}

function linkThrough(map, place) {
  const [x, y] = map.courses[place];
  const isCentred = link => Math.hypot((link[0] + link[2]) / 2 - x, (link[1] + link[3]) / 2 - y) < 2;
  return map.kinds[place] === "valve" ? map.links.find(isCentred) : null;
}

// Above the middle of the line, and clear of it however it slopes.
function besideLine(points, half) {
  const middle = Math.floor((points.length - 2) / 2);
  const [[fromX, fromY], [toX, toY]] = points.slice(middle, middle + 2);
  const length = Math.hypot(toX - fromX, toY - fromY) * (toX < fromX ? -1 : 1) || 1;
  const [outX, outY] = [(toY - fromY) / length, (fromX - toX) / length];
  const away = 8 + Math.abs(outX) * half + Math.abs(outY) * LABEL_HEIGHT / 2;
  return [(fromX + toX) / 2 + outX * away, (fromY + toY) / 2 + outY * away];
}

// Below the node, unless its lines lead that way.
function besideNode([x, y], lines) {
  const downwards = lines.flatMap(line => [line, [...line].reverse()])
    .filter(([end]) => Math.hypot(end[0] - x, end[1] - y) < 1)
    .reduce((sum, [, next]) => sum + ((next[1] - y) / Math.hypot(next[0] - x, next[1] - y) || 0), 0);
  return [x, y + (downwards > 0.1 ? -17 : 18)];
}

// One year's projects carry their numbers in its programme, each where it covers no other.
function placePins(painter) {
  const pins = [];
  const year = painter.year ?? planYears[0];
  const first = data.projects.findIndex(project => project.year === year);
  data.projects.filter(project => project.year === year).forEach(({ segments }, index) => {
    const course = painter.coursesOf(segments).find(other => painter.isInSight(other));
    if (!course) {
      return;
    }
    const points = onScreen(painter, course);
    const [from, to] = [points[Math.floor((points.length - 1) / 2)], points[Math.floor(points.length / 2)]];
    const foot = [(from[0] + to[0]) / 2, (from[1] + to[1]) / 2];
    const spots = [14, 26].flatMap(far => [[1, 1], [-1, 1], [1, -1], [-1, -1]]
      .map(([dx, dy]) => ({ x: foot[0] + dx * far, y: foot[1] + dy * far })));
    const spot = spots.find(({ x, y }) => pins.every(pin => Math.hypot(pin.x - x, pin.y - y) > 2 * PIN_RADIUS));
    if (spot) {
      pins.push({ ...spot, foot, number: index + 1, place: firstProjectOf(painter.map) + first + index });
    }
  });
  return pins;
}

function paintPins({ pen, pins, canvas }) {
  const font = `600 10px ${getComputedStyle(canvas).fontFamily}`;
  Object.assign(pen, { font, strokeStyle: RAMP.at(-1), lineWidth: 1.2 });
  pins.forEach(({ x, y, foot }) => pen.stroke(new Path2D(`M${foot}L${x} ${y}`)));
  for (const { x, y, number } of pins) {
    pen.beginPath();
    pen.arc(x, y, PIN_RADIUS, 0, 2 * Math.PI);
    pen.fillStyle = "#fff";
    pen.fill();
    pen.stroke();
    pen.fillStyle = RAMP.at(-1);
    pen.fillText(number, x, y + 0.5);
  }
}

