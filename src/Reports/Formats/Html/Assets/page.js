// The scripts share one module, in the order in which the page lists them.
const data = JSON.parse(document.getElementById("data").textContent);

// Children that are strings become text nodes, so a name is never read as markup.
function make(tag, properties, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

const digits = number => number.toLocaleString("en-GB");

const count = (number, noun) => `${digits(number)} ${noun}${number === 1 ? "" : "s"}`;

const pairsOf = list => Array.from({ length: list.length / 2 }, (_, pair) => list.slice(2 * pair, 2 * pair + 2));

// Nobody can unfold a warning on paper.
addEventListener("beforeprint", () => document.querySelectorAll("details").forEach(folded => folded.open = true));

function placeButton(place) {
  const onclick = () => document.dispatchEvent(new CustomEvent("reveal", { detail: place }));
  return make("button", { className: "place", title: "Show on the map", onclick }, data.map.names[place]);
}

