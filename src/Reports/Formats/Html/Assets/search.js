// Without case, accents or punctuation, so that "St. Mary's" is "st marys".
const wordsOf = text => text.normalize("NFD").toLowerCase().replace(/[\p{M}'’]/gu, "").replaceAll("ß", "ss")
  .split(/[^\p{L}\p{N}]+/u).filter(Boolean);

// An abbreviation is a word's start (Ave), or its first letter and some later consonants (Blvd). That needs no list
// of any language's words. A number has none.
function abbreviates(short, long) {
  if (/\d/.test(short)) {
    return short === long || short === long.replace(/(?<=\d)\p{L}+$/u, "");
  }
  let at = 0;
  const isContraction = short[0] === long[0] && !/[aeiou]/.test(short.slice(1))
    && [...short].every(letter => (at = long.indexOf(letter, at) + 1) > 0);
  return isContraction || long.startsWith(short);
}

// How well a query's words name something, or 0 if they do not. They may come in any order.
function likeness(wanted, name) {
  const words = wordsOf(name);
  const left = new Set(words.keys());
  const take = test => left.delete([...left].find(at => test(words[at])));
  const inexact = wanted.filter(word => !take(other => other === word));
  const fits = inexact.every(word => take(other => abbreviates(word, other) || abbreviates(other, word)));

  // Letters such as the W of "King St W" abbreviate too much, so the first proper word must be among those asked for.
  const head = words.findIndex(word => word.length >= Math.min(3, Math.max(...words.map(other => other.length))));
  if (!fits || left.has(head)) {
    return words.join(" ").includes(wanted.join(" ")) ? 1 : 0;
  }
  return 2 + wanted.includes(words[head]) + 1 / (2 + left.size) + (inexact.length === 0) / 100;
}

// By the code of each of a column's texts, whether a query finds it.
function textsFound({ texts, isNumeric }, query) {
  const [plain, wanted] = [query.toLowerCase(), wordsOf(query)];
  const mayBeShort = text => !isNumeric && wanted.length > 0 && text.includes(" ") && likeness(wanted, text) > 0;
  return texts.map(text => text.toLowerCase().includes(plain) || mayBeShort(text));
}

// By name, each street as a choice.
function streetsOf(map) {
  if (!map.byStreet) {
    map.byStreet = new Map();
    map.streets.forEach((title, segment) =>
      (map.byStreet.get(title) ?? map.byStreet.set(title, { title, lines: [] }).get(title)).lines.push(segment));
    map.byStreet.delete("");
  }
  return map.byStreet;
}

// The best match, if one stands out, and lists of all else that matches: streets, and by kind the things that have
// the query in their names or in the user's own columns.
function search(map, query) {
  const wanted = wordsOf(query);
  const streets = [...streetsOf(map).values()].map(street => ({ street, score: likeness(wanted, street.title) }))
    .filter(({ score }) => wanted.length && score).sort((a, b) => b.score - a.score);
  const best = streets.filter(({ score }) => score === streets[0].score).map(({ street }) => street);
  const named = textsFound({ texts: map.names }, query);
  const described = data.tables.flatMap(({ places = [], columns }) => columns.filter(column => column.isKept)
    .flatMap(column => {
      const hits = textsFound(column, query);
      return places.filter((_, row) => hits[column.codes[row]]);
    }));
  const found = [...new Set([...[...named.keys()].filter(place => named[place]), ...described])];
  const same = found.find(place => map.names[place].toLowerCase() === query.toLowerCase()
    && !(best.length && map.kinds[place] === "project"));
  const together = { title: best.map(street => street.title).join(" · "), lines: best.flatMap(street => street.lines) };
  const choice = same ?? (best.length > 0 && best.length <= 4 ? together : found.length === 1 ? found[0] : null);

  const lines = choice?.lines ?? [];
  const listed = new Set([choice, ...streets.flatMap(({ street }) => street.lines)]);
  projectsOn(map, lines).forEach(({ place }) => listed.add(place));
  const places = found.filter(place => !listed.has(place));
  const others = streets.map(({ street }) => street)
    .filter(street => choice !== together || best.length > 1 || street !== best[0]);
  const streetButton = street => revealButton(street, street.title);
  const lists = [
    ["street", others, shortList(make("p", { className: "names" }), others, MOST_NAMES, streetButton)],
    ...[...new Set(places.map(place => map.kinds[place]))].map(kind => {
      const some = places.filter(place => map.kinds[place] === kind);
      return [kind, some, namesOf(some)];
    }),
  ].filter(([, members]) => members.length);
  const rest = lists.flatMap(([kind, members, list]) => [make("p", {}, `${count(members.length, kind)}:`), list]);
  const heading = choice === null ? rest.length ? "Found" : "Nothing has that name." : "Also found";
  const isSilent = choice !== null && !rest.length;
  return { choice, rest: isSilent ? [] : [make("div", { className: "found" }, make("h4", {}, heading), ...rest)] };
}

