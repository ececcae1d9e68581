// The scripts share one module, in the order in which the page lists them.

// Unpacking cannot be waited for in the usual way. While a frame is open for writing, the page does not count as
// loaded, so nothing prints it before it is whole.
const loading = document.body.appendChild(make("iframe", { hidden: true }));
loading.contentDocument.open();
const data = await unpack(document.getElementById("data").textContent).finally(() => setTimeout(() => {
  loading.contentDocument.close();
  loading.remove();
}));
data.tables.forEach(({ columns }) => columns.forEach(column => column.at = row => column.texts[column.codes[row]]));
for (const steps of data.map ? [...data.map.courses, ...data.map.links] : []) {
  steps.forEach((_, at) => steps[at] += at < 2 ? 0 : steps[at - 2]);
}

function unpack(base64) {
  const letters = atob(base64);
  const bytes = new Uint8Array(letters.length).map((_, at) => letters.charCodeAt(at));
  return new Response(new Response(bytes).body.pipeThrough(new DecompressionStream("gzip"))).json();
}

// Children that are strings become text nodes, so a name is never read as markup.
function make(tag, properties, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

const digits = number => Math.round(number).toLocaleString("en-GB");

const count = (number, noun) => `${digits(number)} ${noun}${number === 1 ? "" : "s"}`;

const pairsOf = list => Array.from({ length: list.length / 2 }, (_, pair) => list.slice(2 * pair, 2 * pair + 2));

const announce = (name, detail) => document.dispatchEvent(new CustomEvent(name, { detail }));

const whenAnnounced = (name, act) => document.addEventListener(name, event => act(event.detail));

// What is revealed is a place, or some segments under a title.
const revealButton = (what, text) =>
  make("button", { className: "place", title: "Show on the map", onclick: () => announce("reveal", what) }, text);

const placeButton = place => revealButton(place, data.map.names[place]);

const planYears = [...new Set(data.projects.map(project => project.year))];

// All such lists show the same choice. Null is every year.
function yearList(label) {
  const list = make(
    "select",
    { ariaLabel: label, hidden: planYears.length < 2, onchange: () => announce("year", Number(list.value) || null) },
    make("option", { value: "" }, "All years"),
    ...planYears.map(year => make("option", {}, `${year}`)));
  whenAnnounced("year", year => list.value = year ?? "");
  return list;
}

