const ZOOM_STEP = 1.6;
const PAN_STEP = 60;
const CLICK_REACH = 10;
const TOUCH_REACH = 18;
// What an A4 or a Letter page has room for above the legend. Only a plan gets the whole page.
const PAPER = { width: 686, height: 780, leastHeight: 380 };
// A printed plan leaves out the parts of the town that have no work, up to this scale.
const MOST_ENLARGED_ON_PAPER = 2;
const MOST_PAINTED_IN_MOTION = 2000;
const SETTLING_MILLISECONDS = 150;

// The layer of the plan's projects, with only those of one year.
function layerOfYear(layer, year) {
  const projects = data.projects.filter(project => project.year === year);
  const bandOf = layer.bandOf.map(() => -1);
  projects.forEach(({ segments }) => segments.forEach(segment => bandOf[segment] = 0));
  const heading = `Projects of ${year}`;
  return { heading, bands: [`${year}`], bandOf, projectCounts: [projects.length], rest: "not in that year" };
}

// Turns the pointer, the keyboard and the controls into moves of the painter's view and a chosen place.
class MapView {
  constructor(root, map) {
    root.hidden = false;
    this.root = root;
    this.map = map;
    const canvas = this.canvas = root.querySelector("canvas");
    this.painter = new Painter(this.canvas, map);
    const box = this.painter.boundsOf(this.painter.drawn);
    root.style.setProperty("--shape", (box.bottom - box.top) / Math.max(1, box.right - box.left));
    this.addControls();
    this.addPointer();
    this.addKeys();
    showPanel(map, []);
    this.resize();
    this.addLayers();
    if (map.shut.length) {
      const losers = map.layers[0]?.bandOf.flatMap((band, place) => band < 0 ? [] : [place]) ?? [];
      this.closeInOn([...map.shut, ...losers]);
      this.repaint();
    }
    new ResizeObserver(() => {
      const isOnScreen = !matchMedia("print").matches;
      if (isOnScreen && (canvas.clientWidth !== this.painter.width || canvas.clientHeight !== this.painter.height)) {
        this.fit();
      }
    }).observe(this.canvas);
  }

  fit() {
    this.resize();
    this.repaint();
  }

  print() {
    const tall = PAPER.width * Number(this.root.style.getPropertyValue("--shape"));
    const height = data.projects.length ? PAPER.height : Math.min(PAPER.height, Math.max(PAPER.leastHeight, tall));
    this.resize(PAPER.width, Math.round(height));
    if (this.painter.view === this.whole && this.painter.showsProjects) {
      const close = this.painter.viewOf(data.projects.flatMap(project => project.segments));
      const scale = Math.min(close.scale, MOST_ENLARGED_ON_PAPER * this.whole.scale);
      this.painter.view = this.whole = scale > 1.2 * this.whole.scale ? { ...close, scale } : this.whole;
    }
    this.repaint();
  }

  resize(width = this.canvas.clientWidth, height = this.canvas.clientHeight) {
    const { painter } = this;
    const wasWhole = painter.view === this.whole;
    painter.resize(width, height);
    this.whole = painter.viewOf(painter.drawn);
    painter.view = wasWhole ? this.whole : painter.view;
  }

  repaint() {
    clearTimeout(this.settling);
    this.painter.paint();
    showScale(this.map.metresPerUnit / this.painter.view.scale);
  }

  // While a crowded view moves it is only sketched, and it is painted once it rests.
  look(view) {
    const { painter } = this;
    painter.view = view;
    this.frame ??= requestAnimationFrame(() => {
      this.frame = null;
      clearTimeout(this.settling);
      if (painter.visible.length > MOST_PAINTED_IN_MOTION) {
        painter.sketch();
        showScale(this.map.metresPerUnit / painter.view.scale);
        this.settling = setTimeout(() => this.repaint(), SETTLING_MILLISECONDS);
      } else {
        this.repaint();
      }
    });
  }

  pan(dx, dy) {
    const { x, y, scale } = this.painter.view;
    this.look({ x: x - dx / scale, y: y - dy / scale, scale });
  }

  // The point at (fixedX, fixedY) on the canvas stays where it is.
  zoom(factor, fixedX = this.painter.width / 2, fixedY = this.painter.height / 2) {
    const { view, width, height } = this.painter;
    const scale = Math.min(this.whole.scale * 4000, Math.max(this.whole.scale / 2, view.scale * factor));
    const shift = 1 / view.scale - 1 / scale;
    this.look({ x: view.x + (fixedX - width / 2) * shift, y: view.y + (fixedY - height / 2) * shift, scale });
  }

  // A choice is a place, or some segments under a title. The panel says what it is, and then whatever more is given.
  choose(choice, more = []) {
    const marks = this.painter.marks = choice === null ? null : marksOf(this.map, choice);
    showPanel(this.map, [...(marks ? describe(this.map, choice, marks) : []), ...more]);
    this.repaint();
  }

  // Chooses what may be out of sight.
  reveal(choice, more) {
    const { lines, valves, cutOff, short, points } = marksOf(this.map, choice);
    this.closeInOn([...lines, ...valves, ...cutOff, ...short, ...points]);
    this.choose(choice, more);
    this.root.scrollIntoView({ block: this.root.offsetHeight > innerHeight ? "start" : "nearest" });
  }

  // It goes only as close as the network's size calls for.
  closeInOn(places) {
    const view = this.painter.viewOf(places);
    const closest = this.painter.drawn.length > MOST_LABELS ? Math.sqrt(this.painter.drawn.length) / 5 : 1;
    const scale = Math.min(view.scale / 1.3, this.whole.scale * closest);
    this.painter.view = Number.isFinite(view.x) && scale > this.whole.scale ? { ...view, scale } : this.whole;
  }

  addLayers() {
    const { map, painter } = this;
    const use = layer => {
      painter.colourBy(layer?.projectCounts.length && painter.year ? layerOfYear(layer, painter.year) : layer);
      showLegend(map, painter.layer);
      this.repaint();
    };
    const choices = map.layers.map((layer, index) =>
      make("input", { type: "radio", name: "layer", checked: !index, onchange: () => use(layer) }));
    const layers = document.getElementById("layers");
    layers.append(...choices.map((choice, index) => make("label", {}, choice, map.layers[index].name)));
    layers.after(yearList("Year on the map"));
    whenAnnounced("year", year => {
      painter.year = year;
      choices[0].checked = true;
      use(map.layers[0]);
    });
    use(map.layers[0]);
  }

  addControls() {
    document.getElementById("zoom-in").onclick = () => this.zoom(ZOOM_STEP);
    document.getElementById("zoom-out").onclick = () => this.zoom(1 / ZOOM_STEP);
    document.getElementById("zoom-all").onclick = () => this.look(this.whole);
    document.getElementById("find").onsubmit = event => {
      event.preventDefault();
      this.find(event.target.querySelector("input").value.trim());
    };
    whenAnnounced("dismiss", () => this.choose(null));
    whenAnnounced("reveal", choice => {
      this.reveal(choice);
      this.canvas.focus({ preventScroll: true });
    });
  }

  find(query) {
    const { choice, rest } = query ? search(this.map, query) : { choice: null, rest: [] };
    if (choice === null) {
      this.choose(null, rest);
    } else {
      this.reveal(choice, rest);
    }
  }

  addPointer() {
    const { canvas } = this;
    const pressed = new Map();
    let travelled = 0;
    canvas.onpointerdown = event => {
      canvas.setPointerCapture(event.pointerId);
      travelled = pressed.size ? Infinity : 0;
      pressed.set(event.pointerId, [event.offsetX, event.offsetY]);
    };
    canvas.onpointermove = event => {
      const [from, to] = [pressed.get(event.pointerId), [event.offsetX, event.offsetY]];
      if (from) {
        const other = [...pressed.values()].find(point => point !== from);
        const distance = (one, two) => Math.hypot(one[0] - two[0], one[1] - two[1]);
        travelled += distance(from, to);
        pressed.set(event.pointerId, to);
        if (other) {
          this.zoom(distance(to, other) / Math.max(1, distance(from, other)), ...other);
        } else {
          this.pan(to[0] - from[0], to[1] - from[1]);
        }
      }
    };
    canvas.onpointerup = canvas.onpointercancel = event => {
      if (pressed.delete(event.pointerId) && travelled < 5 && event.type === "pointerup") {
        const reach = event.pointerType === "touch" ? TOUCH_REACH : CLICK_REACH;
        this.choose(this.painter.placeAt(event.offsetX, event.offsetY, reach));
      }
    };
    // Until the map is clicked, the wheel scrolls the page past it.
    canvas.addEventListener("wheel", event => {
      if (event.ctrlKey || document.activeElement === canvas) {
        event.preventDefault();
        const pixels = event.deltaMode ? 30 * event.deltaY : event.deltaY;
        this.zoom(Math.exp(-pixels / 300), event.offsetX, event.offsetY);
      }
    }, { passive: false });
  }

  addKeys() {
    const { painter } = this;
    const actions = {
      ArrowLeft: () => this.pan(PAN_STEP, 0),
      ArrowRight: () => this.pan(-PAN_STEP, 0),
      ArrowUp: () => this.pan(0, PAN_STEP),
      ArrowDown: () => this.pan(0, -PAN_STEP),
      "+": () => this.zoom(ZOOM_STEP),
      "=": () => this.zoom(ZOOM_STEP),
      "-": () => this.zoom(1 / ZOOM_STEP),
      0: () => this.look(this.whole),
      Enter: () => this.choose(painter.placeAt(painter.width / 2, painter.height / 2, Infinity)),
      Escape: () => this.choose(null),
    };
    this.canvas.onkeydown = event => {
      if (actions[event.key] && !(event.ctrlKey || event.metaKey || event.altKey)) {
        event.preventDefault();
        actions[event.key]();
      }
    };
  }
}

const mapView = data.map && new MapView(document.querySelector(".map"), data.map);
