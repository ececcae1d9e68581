const ZOOM_STEP = 1.6;
const PAN_STEP = 60;
const CLICK_REACH = 10;
const MOST_PAINTED_IN_MOTION = 2000;
const SETTLING_MILLISECONDS = 150;

// Turns the pointer, the keyboard and the controls into moves of the painter's view and a chosen place.
class MapView {
  constructor(root, map) {
    root.hidden = false;
    this.root = root;
    this.map = map;
    this.canvas = root.querySelector("canvas");
    this.painter = new Painter(this.canvas, map);
    const box = this.painter.boundsOf(this.painter.drawn);
    root.style.setProperty("--shape", (box.bottom - box.top) / Math.max(1, box.right - box.left));
    this.addControls();
    this.addPointer();
    this.addKeys();
    showPanel(map, null);
    this.resize();
    this.addLayers();
    new ResizeObserver(() => {
      if (this.canvas.clientWidth !== this.painter.width || this.canvas.clientHeight !== this.painter.height) {
        this.resize();
        this.repaint();
      }
    }).observe(this.canvas);
  }

  resize() {
    const { painter } = this;
    const wasWhole = painter.view === this.whole;
    painter.resize();
    this.whole = painter.viewOf(painter.drawn);
    painter.view = wasWhole ? this.whole : painter.view;
  }

  repaint() {
    clearTimeout(this.settling);
    this.painter.paint();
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
        this.settling = setTimeout(() => painter.paint(), SETTLING_MILLISECONDS);
      } else {
        painter.paint();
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

  choose(place) {
    const marks = this.painter.marks = place === null ? null : marksOf(this.map, place);
    showPanel(this.map, place, marks);
    this.repaint();
  }

  // Chooses a place that may be out of sight, and closes in on it as far as the network's size calls for.
  reveal(place) {
    const marks = marksOf(this.map, place);
    const view = this.painter.viewOf([place, ...marks.lines, ...marks.valves, ...marks.cutOff]);
    const closest = this.painter.drawn.length > MOST_LABELS ? Math.sqrt(this.painter.drawn.length) / 3 : 1;
    const scale = Math.min(view.scale / 1.3, this.whole.scale * closest);
    this.painter.view = Number.isFinite(view.x) && scale > this.whole.scale ? { ...view, scale } : this.whole;
    this.choose(place);
  }

  addLayers() {
    const use = layer => {
      this.painter.colourBy(layer);
      showLegend(this.map, layer);
      this.repaint();
    };
    this.map.layers.forEach((layer, index) => {
      const choice = make("input", { type: "radio", name: "layer", checked: !index, onchange: () => use(layer) });
      document.getElementById("layers").append(make("label", {}, choice, layer.name));
    });
    use(this.map.layers[0]);
  }

  addControls() {
    document.getElementById("zoom-in").onclick = () => this.zoom(ZOOM_STEP);
    document.getElementById("zoom-out").onclick = () => this.zoom(1 / ZOOM_STEP);
    document.getElementById("zoom-all").onclick = () => this.look(this.whole);
    document.getElementById("find").onsubmit = event => {
      event.preventDefault();
      this.find(event.target.querySelector("input").value.trim());
    };
    document.addEventListener("reveal", event => {
      this.reveal(event.detail);
      this.root.scrollIntoView({ block: "nearest" });
      this.canvas.focus({ preventScroll: true });
    });
  }

  // Looks in names and in the user's own columns, such as a street. Several matches are offered as a list.
  find(query) {
    const { names, kinds } = this.map;
    const where = test => [...names.keys()].filter(place => test(names[place].toLowerCase(), query.toLowerCase()));
    const same = where((name, wanted) => name === wanted);
    const holds = text => text.toLowerCase().includes(query.toLowerCase());
    const described = data.tables.flatMap(({ places = [], columns }) =>
      places.filter((_, row) => columns.some(column => column.kept && holds(column.text[row]))));
    const found = same.length ? same : [...new Set([...where(holds), ...described])];
    if (found.length === 1) {
      this.reveal(found[0]);
      return;
    }
    this.choose(null);
    if (query) {
      const lists = [...new Set(found.map(place => kinds[place]))].flatMap(kind => {
        const places = found.filter(place => kinds[place] === kind);
        return [make("p", {}, `${count(places.length, kind)}:`), namesOf(places)];
      });
      document.getElementById("panel").replaceChildren(...(found.length ? lists : ["Nothing has that name."]));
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
        this.choose(this.painter.placeAt(event.offsetX, event.offsetY, CLICK_REACH));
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

if (data.map) {
  new MapView(document.querySelector(".map"), data.map);
}
