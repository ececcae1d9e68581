// Projects are the last of the places.
const firstProjectOf = map => map.names.length - data.projects.length;

// What a choice means: the lines to light up, whom their outage cuts off or leaves short, and the valves to shut.
// It is a place, or some segments under a title.
function marksOf(map, choice) {
  const { kinds, outages, courses } = map;
  const marks = { lines: [], cutOff: [], short: [], valves: [], points: courses[choice]?.length === 2 ? [choice] : [] };
  const segmentsWhere = test => [...map.streets.keys()].filter(test);
  if (choice.lines) {
    marks.lines = choice.lines;
  } else if (kinds[choice] === "project") {
    marks.lines = data.projects[choice - firstProjectOf(map)].segments;
  } else if (!outages) {
    marks.lines = segmentsWhere(other => other === choice);
  } else if (["segment", "valve", "station", "zone"].includes(kinds[choice])) {
    const unit = outages.unitOf[choice];
    const inRuns = list => pairsOf(outages.runs[unit]).flatMap(run => list.slice(...run));
    marks.lines = segmentsWhere(other => outages.unitOf[other] === unit);
    marks.cutOff = inRuns(outages.customers).sort((a, b) => a - b);
    marks.customers = inRuns(outages.counts ?? []).reduce((sum, some) => sum + some, 0);
    marks.shortage = map.shortages?.find(({ units }) => units.includes(unit));
    marks.short = marks.shortage?.worst ?? [];
    marks.valves = outages.valves[unit] ?? [];
    marks.zone = unit < outages.valves.length ? courses.length + unit : null;
    marks.isOutage = true;
  } else if (outages.customers.includes(choice)) {
    const position = outages.customers.indexOf(choice);
    const holds = ([start, end]) => start <= position && position < end;
    marks.lines = segmentsWhere(other => pairsOf(outages.runs[outages.unitOf[other]]).some(holds));
    marks.isCustomer = true;
  }
  return marks;
}

