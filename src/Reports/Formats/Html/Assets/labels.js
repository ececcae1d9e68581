const LABEL_HEIGHT = 14;

// Names what is in sight: nodes first, and none that would cover another's name.
function paintLabels(painter) {
  const { pen, map, visible } = painter;
  const taken = [];
  const font = `12px ${getComputedStyle(painter.canvas).fontFamily}`;
  Object.assign(pen, { font, textAlign: "center", textBaseline: "middle", strokeStyle: "#fbfcfd", lineWidth: 3 });
  const onScreen = course => pairsOf(course).map(([x, y]) => [painter.screenX(x), painter.screenY(y)]);
  const lines = painter.coursesOf(visible).filter(course => course.length > 2).map(onScreen);
  for (const place of [...visible].reverse()) {
    const points = onScreen(linkThrough(map, place) ?? map.courses[place]);
    const name = map.names[place].replace(/^(.{24}).{2,}$/u, "$1…");
    const half = pen.measureText(name).width / 2 + 3;
    const [wanted, y] = points.length > 1 ? besideLine(points, half) : besideNode(points[0], lines);
    const x = Math.min(painter.width - half, Math.max(half, wanted));
    if (!taken.some(other => Math.abs(other.x - x) < other.half + half && Math.abs(other.y - y) < LABEL_HEIGHT)) {
      taken.push({ x, y, half });
      pen.fillStyle = points.length > 1 ? INK.node : INK.dark;
      pen.strokeText(name, x, y);
      pen.fillText(name, x, y);
    }
  }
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

const PIN_RADIUS = 9;

// The first year's projects carry their numbers in the programme, each where it covers no other.
function paintProjectNumbers(painter) {
  const { pen, map } = painter;
  const pins = [];
  pen.font = `600 11px ${getComputedStyle(painter.canvas).fontFamily}`;
  Object.assign(pen, { textAlign: "center", textBaseline: "middle" });
  map.projects.filter(({ year }) => year === map.projects[0].year).forEach(({ segments }, index) => {
    const [course] = painter.coursesOf(segments);
    if (!course) {
      return;
    }
    const points = pairsOf(course);
    const [from, to] = [points[Math.floor((points.length - 1) / 2)], points[Math.floor(points.length / 2)]];
    const [x, y] = [painter.screenX((from[0] + to[0]) / 2), painter.screenY((from[1] + to[1]) / 2)];
    const spots = [[1, 1], [-1, 1], [1, -1], [-1, -1]].map(([dx, dy]) => [x + dx * 14, y + dy * 14]);
    const spot = spots.find(([left, top]) =>
      pins.every(pin => Math.hypot(pin[0] - left, pin[1] - top) > 2 * PIN_RADIUS));
    if (spot) {
      pins.push(spot);
      Object.assign(pen, { strokeStyle: RAMP.at(-1), fillStyle: "#fff", lineWidth: 1.5 });
      pen.stroke(new Path2D(`M${x} ${y}L${spot[0]} ${spot[1]}`));
      pen.beginPath();
      pen.arc(...spot, PIN_RADIUS, 0, 2 * Math.PI);
      pen.fill();
      pen.stroke();
      pen.fillStyle = RAMP.at(-1);
      pen.fillText(index + 1, spot[0], spot[1] + 0.5);
    }
  });
}
