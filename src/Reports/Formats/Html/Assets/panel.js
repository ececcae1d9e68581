const MOST_NAMES = 24;
const MOST_LINES = 12;

// The first few items, and a button for the rest.
function shortList(container, items, most, show) {
  const addFrom = start => {
    const end = start + (start ? 10 * most : most);
    const added = items.slice(start, end).map(show);
    const more = make("button", { className: "more" }, `and ${digits(items.length - end)} more`);
    more.onclick = () => {
      more.remove();
      const [first] = addFrom(end);
      (first.querySelector("button") ?? first).focus();
    };
    container.append(...added, ...(end < items.length ? [more] : []));
    return added;
  };
  addFrom(0);
  return container;
}

const namesOf = places => shortList(make("p", { className: "names" }), places, MOST_NAMES, placeButton);

const linesOf = (items, show) => shortList(make("div", { className: "lines" }), items, MOST_LINES, item => {
  const [name, remark] = show(item);
  return make("p", {}, name, make("span", {}, remark));
});

// The rows of the table of segments are the segments themselves.
function segmentCell(segment, key) {
  const table = data.tables.find(candidate => candidate.places?.includes(0));
  return table?.places[segment] === segment ? table.columns.find(column => column.key === key)?.at(segment) : "";
}

function factsOf(place) {
  const table = data.tables.find(candidate => candidate.places?.includes(place));
  const row = table?.places.indexOf(place);
  const isSaid = ({ key }) => key === "project" || key === "replace_year" || key.startsWith("left_out_");
  const known = table?.columns.slice(1).filter(column => column.at(row) && !isSaid(column)) ?? [];
  return make("dl", {}, ...known.map(column =>
    make("div", {}, make("dt", {}, column.label), make("dd", {}, `${column.at(row)} ${column.unit}`))));
}

const keyed = (symbol, ...words) =>
  make("p", { className: "keyed" }, make("i", { className: symbol }), make("span", {}, ...words));

function projectsOn(map, lines) {
  const wanted = new Set(lines);
  return data.projects.map((project, index) => ({ ...project, place: firstProjectOf(map) + index }))
    .filter(({ segments }) => segments.some(segment => wanted.has(segment)));
}

function planFor(map, place, marks) {
  if (map.kinds[place] === "project") {
    return [keyed("chosen", `It renews ${count(marks.lines.length, "segment")}:`), namesOf(marks.lines)];
  }
  const reason = map.kinds[place] === "segment" && segmentCell(place, "left_out_reason");
  return reason
    ? [make("p", { className: "verdict" }, make("b", {}, "Not in the plan: "), `${reason}.`)]
    : projectsOn(map, [place]).map(({ year, place: project }) => make(
      "p", { className: "verdict" }, make("b", {}, `Renewed in ${year}`), ", in project ", placeButton(project), "."));
}

function whom(map, receivers, customers) {
  const places = count(receivers, map.customer);
  return customers > 0 ? `${count(customers, "customer")} at ${places}` : places;
}

function outageOf(map, marks) {
  const { cutOff, shortage } = marks;
  const parts = [];
  if (cutOff.length || !shortage) {
    const words = cutOff.length ? `${whom(map, cutOff.length, marks.customers)}:`
      : `no ${map.customer}${map.shortages ? ", and leaves none short" : ""}.`;
    parts.push(keyed("cut-off", `Its outage alone cuts off ${words}`), namesOf(cutOff));
  }
  if (shortage) {
    const worst = shortage.worst.length < shortage.receivers ? `. The ${shortage.worst.length} worst off` : "";
    const who = whom(map, shortage.receivers, shortage.customers);
    parts.push(keyed("short", `${cutOff.length ? "It also" : "Its outage"} leaves ${who} short${worst}:`));
    parts.push(namesOf(shortage.worst));
  }
  return parts;
}

function consequencesOf(map, place, marks) {
  const parts = [];
  if (marks.zone && marks.zone !== place) {
    const size = count(marks.lines.length, "segment");
    parts.push(keyed("chosen", "A repair shuts zone ", placeButton(marks.zone), ` (${size}).`));
  }
  if (marks.zone) {
    const advice = marks.valves.length ? `Close ${count(marks.valves.length, "valve")}:` : "No valve shuts it off.";
    parts.push(keyed("close", advice), namesOf(marks.valves));
  }
  if (marks.isCustomer) {
    const cause = marks.lines.length
      ? `The outage of ${marks.lines.length > 1 ? "any of " : ""}${count(marks.lines.length, "segment")} cuts it off:`
      : "No one segment's outage cuts it off.";
    parts.push(keyed("chosen", cause), namesOf(marks.lines));
  }
  return [...parts, ...(marks.isOutage ? outageOf(map, marks) : [])];
}

// The projects and the mains among some segments, with their years. The pieces of a main that share a year are one.
function contentsOf(map, lines) {
  const projects = projectsOn(map, lines);
  const mains = new Map();
  for (const place of lines) {
    const name = segmentCell(place, "asset") || map.names[place];
    const [year, turn] = [segmentCell(place, "replace_year"), segmentCell(place, "left_out_turn")];
    const when = year || (turn ? `turn ${turn}` : segmentCell(place, "left_out_reason") ? "left out" : "");
    mains.set(`${name} ${when}`, mains.get(`${name} ${when}`) ?? { place, name, when });
  }
  const hasNoYear = main => !/\d/.test(main.when);
  const sorted = [...mains.values()].sort((a, b) => hasNoYear(a) - hasNoYear(b) || natural.compare(a.when, b.when));
  return [
    make("h4", {}, projects.length ? count(projects.length, "project") : data.projects.length ? "No project" : ""),
    linesOf(projects, ({ place, year }) => [placeButton(place), `${year}`]),
    keyed("chosen", make("b", {}, count(new Set(sorted.map(main => main.name)).size, "main"))),
    linesOf(sorted, ({ place, name, when }) => [revealButton(place, name), when]),
  ];
}

function describe(map, choice, marks) {
  if (choice.lines) {
    return [make("h3", {}, choice.title), ...contentsOf(map, choice.lines)];
  }
  const kind = map.kinds[choice];
  const street = map.streets[choice];
  return [
    make("h3", {}, make("small", {}, map.closed.includes(choice) ? `closed ${kind}` : kind), map.names[choice]),
    make("p", {}, ...(street ? [revealButton(streetsOf(map).get(street), street)] : [])),
    ...planFor(map, choice, marks),
    ...consequencesOf(map, choice, marks),
    factsOf(choice),
  ];
}

function showPanel(map, parts) {
  const panel = document.getElementById("panel");
  const what = data.projects.length ? "when it is renewed, or why not"
    : map.outages ? "whom its outage cuts off" : "its figures";
  const close = make("button", { className: "dismiss", ariaLabel: "Let go", onclick: () => announce("dismiss") }, "×");
  panel.replaceChildren(...(parts.length
    ? [close, ...parts]
    : [make("p", { className: "caption prompt" }, `Choose a segment to see ${what}.`)]));
  panel.scrollTop = panel.parentElement.scrollTop = 0;
}

