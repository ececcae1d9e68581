// From light to dark, so that the order survives any colour blindness and a grey print. Width grows with it.
const RAMP = ["#e5bf5a", "#ee8a3a", "#d0443f", "#8e2269", "#340f5e"];
// Red means harm, so what is none has blues.
const COOL_RAMP = ["#bcd7ea", "#8dbbdb", "#5b9bc9", "#2f72ab", "#0b4480"];
const INK = {
  plain: "#aab3bd", node: "#66717e", dark: "#1b2430", chosen: "#7fd3ff", cutOff: "#0072b2", short: "#56b4e9",
  shut: "#a5e3cb", added: "#2f72ab",
};
const MOST_LABELS = 90;
// Among more things than this, plain valves and customers would hide the pipes. They appear on zooming in.
const MOST_WITH_PLAIN_MARKERS = 700;
const MARGIN = 44;

const shadeOf = ({ bands, projectCounts }, band) => bands.length > 1
  ? Math.round(band * (RAMP.length - 1) / (bands.length - 1))
  : projectCounts.length ? RAMP.length - 1 : 2;

const colourOf = (layer, band) => (layer.isHarmless ? COOL_RAMP : RAMP)[shadeOf(layer, band)];

// Draws the map on a canvas, which stays quick where thousands of SVG elements would not.
class Painter {
  constructor(canvas, map) {
    this.canvas = canvas;
    this.pen = canvas.getContext("2d");
    this.map = map;
    this.closed = new Set(map.closed);
    this.drawn = [...map.courses.keys()].filter(place => map.courses[place].length && map.kinds[place] !== "junction");
    this.marks = null;
  }

  colourBy(layer) {
    this.layer = layer;
    this.showsProjects = layer?.projectCounts.length > 0;
    const groups = new Map();
    for (const place of this.drawn) {
      const band = layer?.bandOf[place] ?? -1;
      const [shade, colour] = band < 0 ? [-1, null] : [shadeOf(layer, band), colourOf(layer, band)];
      const group = { kind: this.map.kinds[place], shade, closed: this.closed.has(place) };
      const key = `${group.kind} ${group.shade} ${group.closed}`;
      (groups.get(key) ?? groups.set(key, { ...group, colour, places: [] }).get(key)).places.push(place);
    }
    const height = ({ kind }) => kind === "segment" ? 0 : kind === "valve" ? 1 : kind === this.map.customer ? 2 : 3;
    this.groups = [...groups.values()].sort((a, b) => height(a) - height(b) || a.shade - b.shade);
  }

  resize(width, height) {
    this.width = width;
    this.height = height;
    // Twice the screen's density also makes a sharp print.
    this.density = Math.max(2, devicePixelRatio);
    this.canvas.width = this.width * this.density;
    this.canvas.height = this.height * this.density;
  }

  coursesOf(places) {
    return places.map(place => this.map.courses[place]).filter(course => course?.length);
  }

  boundsOf(places) {
    const box = { left: Infinity, top: Infinity, right: -Infinity, bottom: -Infinity };
    for (const course of this.coursesOf(places)) {
      for (let at = 0; at < course.length; at += 2) {
        box.left = Math.min(box.left, course[at]);
        box.right = Math.max(box.right, course[at]);
        box.top = Math.min(box.top, course[at + 1]);
        box.bottom = Math.max(box.bottom, course[at + 1]);
      }
    }
    return box;
  }

  viewOf(places) {
    const box = this.boundsOf(places);
    const margin = Math.min(MARGIN, this.width / 14);
    const scale = Math.min(
      (this.width - 2 * margin) / Math.max(1, box.right - box.left),
      (this.height - 2 * margin) / Math.max(1, box.bottom - box.top));
    return { x: (box.left + box.right) / 2, y: (box.top + box.bottom) / 2, scale };
  }

  screenX(x) {
    return (x - this.view.x) * this.view.scale + this.width / 2;
  }

  screenY(y) {
    return (y - this.view.y) * this.view.scale + this.height / 2;
  }

  // Only what is drawn can be chosen. A pin wins over all else, and a marker over the line that it lies on.
  placeAt(x, y, reach) {
    const pin = this.pins.find(other => Math.hypot(other.x - x, other.y - y) <= PIN_RADIUS + 2);
    if (pin) {
      return pin.place;
    }
    let [nearest, least] = [null, reach];
    for (const place of this.onShow.flat().filter(other => this.map.courses[other].length)) {
      const course = this.map.courses[place];
      for (let at = 0; at === 0 || at + 2 < course.length; at += 2) {
        const next = Math.min(at + 2, course.length - 2);
        const [fromX, fromY] = [this.screenX(course[at]), this.screenY(course[at + 1])];
        const [dx, dy] = [this.screenX(course[next]) - fromX, this.screenY(course[next + 1]) - fromY];
        const along = Math.min(1, Math.max(0, ((x - fromX) * dx + (y - fromY) * dy) / (dx * dx + dy * dy) || 0));
        const distance = Math.hypot(fromX + along * dx - x, fromY + along * dy - y) - (next === at ? 2 * this.size : 0);
        if (distance <= least) {
          [nearest, least] = [place, distance];
        }
      }
    }
    return nearest;
  }

  isInSight(course) {
    const { left, right, top, bottom } = this.sight;
    let outside = 15;
    for (let at = 0; outside && at < course.length; at += 2) {
      const x = course[at];
      const y = course[at + 1];
      outside &= (x < left) | (x > right) << 1 | (y < top) << 2 | (y > bottom) << 3;
    }
    return !outside;
  }

  paint() {
    const { pen, marks } = this;
    const { x, y, scale } = this.painted = { ...this.view };
    const [across, down] = [(this.width / 2 + 9) / scale, (this.height / 2 + 9) / scale];
    this.sight = { left: x - across, right: x + across, top: y - down, bottom: y + down };
    pen.setTransform(this.density, 0, 0, this.density, 0, 0);
    pen.clearRect(0, 0, this.width, this.height);
    const isVisible = place => this.isInSight(this.map.courses[place]);
    const shown = this.groups.map(group => ({ ...group, places: group.places.filter(isVisible) }));
    this.visible = shown.flatMap(group => group.places);
    this.size = Math.min(2.6, Math.max(0.6, 9 / this.visible.length ** 0.27));
    pen.lineCap = this.visible.length > 3000 ? "butt" : "round";
    pen.lineJoin = this.visible.length > 3000 ? "bevel" : "round";
    this.onShow = [];

    const shut = kind => this.map.shut.filter(place => this.map.kinds[place] === kind);
    this.stroke(this.coursesOf(shut("segment")), INK.shut, 9 + 3 * this.size);
    this.mark(shut("source"), "receiver", 7 + 2 * this.size, INK.shut, null);
    if (marks) {
      this.stroke(this.coursesOf(marks.lines), INK.chosen, 7 + 3 * this.size);
    }
    // The links to hidden customers would only blur the mains.
    const hasRoom = this.visible.length <= MOST_WITH_PLAIN_MARKERS;
    const links = hasRoom || !this.map.metresPerUnit ? this.map.links.filter(link => this.isInSight(link)) : [];
    this.stroke(links, INK.plain, this.size * 0.7);
    const isSparse = this.visible.length <= MOST_LABELS;
    const lines = shown.filter(group => group.kind === "segment");
    lines.forEach(group => this.paintGroup(group, hasRoom));
    if (isSparse) {
      this.paintJoints(lines.flatMap(group => group.places));
    }
    shown.slice(lines.length).forEach(group => this.paintGroup(group, hasRoom));
    if (marks) {
      this.mark(marks.short, "receiver", 1.5 + 2.4 * this.size, INK.short, "#fff");
      this.mark(marks.cutOff, "receiver", 1.5 + 2.4 * this.size, INK.cutOff, "#fff");
      this.mark(marks.points, "receiver", 7 + 2 * this.size, null, INK.dark);
    }
    if (this.layer?.showsSteps) {
      this.stroke(this.map.steps.filter(course => course.length > 2), INK.added, 2 + 2 * this.size);
      this.markers(this.map.steps.filter(course => course.length === 2), "valve", 5 + 2 * this.size, INK.added, "#fff");
    }
    const toClose = [...shut("valve"), ...marks?.valves ?? []];
    this.mark(toClose, "valve", 5 + 2 * this.size, INK.dark, "#fff");
    this.pins = this.showsProjects ? placePins(this) : [];
    paintLabels(this, toClose, isSparse);
    paintPins(this);
  }

  // Moves the last picture instead of painting a new one, which on a large network is too slow for every frame.
  sketch() {
    const { pen, canvas } = this;
    if (this.still?.view !== this.painted) {
      const copy = make("canvas", { width: canvas.width, height: canvas.height });
      copy.getContext("2d").drawImage(canvas, 0, 0);
      this.still = { copy, view: this.painted };
    }
    const factor = this.view.scale / this.painted.scale;
    const [width, height] = [this.width * factor, this.height * factor];
    pen.clearRect(0, 0, this.width, this.height);
    const [left, top] = [this.screenX(this.painted.x) - width / 2, this.screenY(this.painted.y) - height / 2];
    pen.drawImage(this.still.copy, left, top, width, height);
  }

  // Shows where one segment ends and the next begins.
  paintJoints(segments) {
    const ends = this.coursesOf(segments).flatMap(course => [course.slice(0, 2), course.slice(-2)]);
    this.markers(ends, "receiver", 1.3 * this.size, INK.node, "#fff");
  }

  paintGroup({ kind, shade, colour, closed, places }, hasRoom) {
    if (kind === "segment") {
      const width = this.size * (!colour ? 1 : this.showsProjects ? 2.4 + 0.3 * shade : 1.2 + 0.4 * shade);
      this.pen.setLineDash(closed ? [width, 2.5 * width] : []);
      this.stroke(this.coursesOf(places), colour ?? INK.plain, width);
      this.pen.setLineDash([]);
      this.onShow.push(places);
    } else if (kind === "valve") {
      this.mark(hasRoom || closed ? places : [], kind, 2.3 * this.size, closed ? INK.node : "#fff", INK.node);
    } else if (colour) {
      this.mark(places, kind, this.size * (2 + 0.4 * shade), colour, this.size > 1 ? "#fff" : null);
    } else if (kind !== this.map.customer) {
      this.mark(places, kind, 2 + 2 * this.size, INK.dark, "#fff");
    } else if (hasRoom) {
      this.mark(places, kind, 1.7 * this.size, "#fff", INK.node);
    }
  }

  mark(places, ...style) {
    this.markers(this.coursesOf(places), ...style);
    this.onShow.push(places);
  }

  stroke(courses, colour, width) {
    const { pen } = this;
    pen.beginPath();
    for (const course of courses) {
      pen.moveTo(this.screenX(course[0]), this.screenY(course[1]));
      for (let at = 2; at < course.length; at += 2) {
        pen.lineTo(this.screenX(course[at]), this.screenY(course[at + 1]));
      }
    }
    Object.assign(pen, { strokeStyle: colour, lineWidth: width }).stroke();
  }

  // Sources are squares, valves diamonds and receivers discs.
  markers(points, kind, radius, fill, outline) {
    const { pen } = this;
    Object.assign(pen, { fillStyle: fill, strokeStyle: outline, lineWidth: fill ? 1.2 : 2 });
    for (const point of points) {
      const [x, y] = [this.screenX(point[0]), this.screenY(point[1])];
      pen.beginPath();
      if (kind === "source") {
        pen.rect(x - radius, y - radius, 2 * radius, 2 * radius);
      } else if (kind === "valve") {
        [[x - radius, y], [x, y - radius], [x + radius, y], [x, y + radius]].forEach(corner => pen.lineTo(...corner));
        pen.closePath();
      } else {
        pen.arc(x, y, radius, 0, 2 * Math.PI);
      }
      if (fill) {
        pen.fill();
      }
      if (outline) {
        pen.stroke();
      }
    }
  }
}

