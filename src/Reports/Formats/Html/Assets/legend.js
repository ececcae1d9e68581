function legendLine(kind, ink, words, members, noun = kind) {
  const line = keyed(kind, words);
  line.firstChild.style.setProperty("--ink", ink);
  line.append(make("small", {}, count(members, noun)));
  return line;
}

// A layer in which nothing is lost has no bands, and so no kind of its own.
function bandsOf(map, layer) {
  if (layer.showsSteps) {
    const links = map.steps.filter(course => course.length > 2).length;
    return [
      legendLine("valve", INK.added, "new or mended", map.steps.length - links),
      ...(links ? [legendLine("segment", INK.added, "new", links, "link")] : []),
    ];
  }
  const kind = map.kinds[layer.bandOf.findIndex(band => band >= 0)];
  if (!kind) {
    return [make("p", {}, "None.")];
  }
  const members = band => layer.bandOf.filter((other, place) => other === band && map.kinds[place] === kind).length;
  const lines = layer.bands.map((range, band) => layer.projectCounts.length
    ? legendLine(kind, colourOf(layer, band), range, layer.projectCounts[band], "project")
    : legendLine(kind, colourOf(layer, band), range, members(band)));
  const isRestListed = members(-1) && (kind === "segment" || layer.rest.startsWith("no loss"));
  const rest = legendLine(kind === "segment" ? kind : `${kind} hollow`, kind === "segment" ? INK.plain : "#fff",
    layer.rest, members(-1), kind);
  return [...lines.reverse(), ...(isRestListed ? [rest] : [])];
}

function showLegend(map, layer) {
  const bands = layer ? bandsOf(map, layer) : [];
  const shuts = kind => map.shut.some(place => map.kinds[place] === kind);
  const shut = [
    ...(map.shut.length ? [keyed("segment shut", "shut for the work")] : []),
    ...(shuts("valve") ? [keyed("close", "valve to close")] : []),
  ];
  const symbols = ["source", "receiver", "valve"].filter(kind => map.kinds.includes(kind))
    .map(kind => keyed(`${kind} ${kind === map.customer || kind === "valve" ? "hollow" : ""}`, kind));
  document.getElementById("legend").replaceChildren(
    make("h3", {}, layer?.heading ?? ""), ...bands, ...shut, make("div", { className: "symbols" }, ...symbols));
}

// The longest round distance that fits, as a bar of that length.
function showScale(metresPerPixel) {
  const bar = document.getElementById("scale");
  const most = 120 * metresPerPixel;
  const decade = 10 ** Math.floor(Math.log10(most));
  const metres = [5, 2, 1].map(step => step * decade).find(round => round <= most);
  bar.hidden = !(metres > 0);
  bar.style.width = `${metres / metresPerPixel}px`;
  bar.textContent = metres >= 1000 ? `${digits(metres / 1000)} km` : `${Number(metres?.toPrecision(1))} m`;
}

