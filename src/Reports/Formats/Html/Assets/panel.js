const MOST_NAMES = 24;

// Projects are the last of the places.
const firstProjectOf = map => map.names.length - map.projects.length;

// What choosing a place means: the lines to light up, whom their outage cuts off, and the valves that shut them.
function marksOf(map, place) {
  const { kinds, outages, courses } = map;
  const marks = { lines: [], cutOff: [], valves: [], points: courses[place]?.length === 2 ? [place] : [] };
  const segmentsWhere = test => [...kinds.keys()].filter(other => kinds[other] === "segment" && test(other));
  if (kinds[place] === "project") {
    marks.lines = map.projects[place - firstProjectOf(map)].segments;
  } else if (!outages) {
    marks.lines = segmentsWhere(other => other === place);
  } else if (["segment", "valve", "station", "zone"].includes(kinds[place])) {
    const unit = outages.unitOf[place];
    marks.lines = segmentsWhere(other => outages.unitOf[other] === unit);
    marks.cutOff = pairsOf(outages.runs[unit]).flatMap(run => outages.customers.slice(...run)).sort((a, b) => a - b);
    marks.valves = outages.valves[unit] ?? [];
    marks.zone = unit < outages.valves.length ? courses.length + unit : null;
    marks.isOutage = true;
  } else if (outages.customers.includes(place)) {
    const position = outages.customers.indexOf(place);
    const holds = ([start, end]) => start <= position && position < end;
    marks.lines = segmentsWhere(other => pairsOf(outages.runs[outages.unitOf[other]]).some(holds));
    marks.isCustomer = true;
  }
  return marks;
}

function namesOf(places) {
  const list = make("p", { className: "names" }, ...places.slice(0, MOST_NAMES).map(placeButton));
  if (places.length > MOST_NAMES) {
    const onclick = () => {
      list.replaceChildren(...places.map(placeButton));
      list.children[MOST_NAMES].focus();
    };
    list.append(make("button", { className: "more", onclick }, `and ${digits(places.length - MOST_NAMES)} more`));
  }
  return list;
}

function factsOf(place) {
  const table = data.tables.find(candidate => candidate.places?.includes(place));
  const row = table?.places.indexOf(place);
  const known = table?.columns.slice(1).filter(column => column.text[row]) ?? [];
  return make("dl", {}, ...known.map(column =>
    make("div", {}, make("dt", {}, column.label), make("dd", {}, `${column.text[row]} ${column.unit}`))));
}

const keyed = (symbol, ...words) =>
  make("p", { className: "keyed" }, make("i", { className: symbol }), make("span", {}, ...words));

function consequencesOf(map, place, marks) {
  const parts = [];
  if (map.kinds[place] === "project") {
    parts.push(keyed("chosen", `It renews ${count(marks.lines.length, "segment")}:`), namesOf(marks.lines));
  }
  map.projects.forEach(({ year, segments }, index) => {
    if (segments.includes(place)) {
      parts.push(make("p", {}, `Renewed in ${year}, in project `, placeButton(firstProjectOf(map) + index), "."));
    }
  });
  if (marks.zone && marks.zone !== place) {
    const size = count(marks.lines.length, "segment");
    parts.push(keyed("chosen", "A repair shuts zone ", placeButton(marks.zone), ` (${size}).`));
  }
  if (marks.zone) {
    const advice = marks.valves.length ? `Close ${count(marks.valves.length, "valve")}:` : "No valve shuts it off.";
    parts.push(keyed("close", advice), namesOf(marks.valves));
  }
  if (marks.isOutage) {
    const whom = marks.cutOff.length ? `${count(marks.cutOff.length, map.customer)}:` : `no ${map.customer}.`;
    parts.push(keyed("cut-off", `Its outage alone cuts off ${whom}`), namesOf(marks.cutOff));
  }
  if (marks.isCustomer) {
    const cause = marks.lines.length
      ? `The outage of ${marks.lines.length > 1 ? "any of " : ""}${count(marks.lines.length, "segment")} cuts it off:`
      : "No one segment's outage cuts it off.";
    parts.push(keyed("chosen", cause), namesOf(marks.lines));
  }
  return parts;
}

function showPanel(map, place, marks) {
  const kind = map.kinds[place];
  const prompt = `Choose a segment to see ${map.outages ? "whom its outage cuts off" : "its figures"}.`;
  document.getElementById("panel").replaceChildren(...(place === null
    ? [make("p", { className: "caption prompt" }, prompt)]
    : [
      make("h3", {}, make("small", {}, map.closed.includes(place) ? `closed ${kind}` : kind), map.names[place]),
      ...consequencesOf(map, place, marks),
      factsOf(place),
    ]));
}

function legendLine(kind, ink, words, members, noun = kind) {
  const line = keyed(kind, words);
  line.firstChild.style.setProperty("--ink", ink);
  line.append(make("small", {}, count(members, noun)));
  return line;
}

// Only the layers of replacement leave any segments without a band.
function bandsOf(map, layer) {
  const kind = map.kinds[layer.bandOf.indexOf(0)];
  const members = band => layer.bandOf.filter((other, place) => other === band && map.kinds[place] === kind).length;
  const lines = layer.bands.map((range, band) => layer.projectCounts.length
    ? legendLine(kind, RAMP[shadeOf(layer, band)], range, layer.projectCounts[band], "project")
    : legendLine(kind, RAMP[shadeOf(layer, band)], range, members(band)));
  const rest = kind === "segment" && members(-1) ? [legendLine(kind, INK.plain, "not replaced", members(-1))] : [];
  return [...lines.reverse(), ...rest];
}

function showLegend(map, layer) {
  const bands = layer ? bandsOf(map, layer) : [];
  const shut = map.shut.length ? [keyed("segment shut", "shut for the work")] : [];
  const symbols = ["source", "receiver", "valve"].filter(kind => map.kinds.includes(kind))
    .map(kind => keyed(`${kind} ${kind === map.customer || kind === "valve" ? "hollow" : ""}`, kind));
  document.getElementById("legend").replaceChildren(
    make("h3", {}, layer?.heading ?? ""), ...bands, ...shut, make("div", { className: "symbols" }, ...symbols));
}

