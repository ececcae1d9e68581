const assert = require("node:assert/strict");
const { readFileSync } = require("node:fs");
const { join } = require("node:path");
const { test } = require("node:test");
const oniguruma = require("vscode-oniguruma");
const textmate = require("vscode-textmate");

const read = (path) => readFileSync(join(__dirname, "..", path), "utf8");

const grammar = new textmate.Registry({
  onigLib: oniguruma.loadWASM(readFileSync(require.resolve("vscode-oniguruma/release/onig.wasm"))).then(() => oniguruma),
  loadGrammar: async () => JSON.parse(read("syntaxes/pnet.tmLanguage.json")),
}).loadGrammar("source.pnet");

/** The pieces of a line that are coloured as the given scope, by the engine that VS Code uses. */
async function coloured(line, scope) {
  return (await grammar)
    .tokenizeLine(line, textmate.INITIAL)
    .tokens.filter((token) => token.scopes.at(-1).startsWith(scope))
    .map((token) => line.slice(token.startIndex, token.endIndex).trim());
}

for (const [line, scope, expected] of [
  ["main main : Steel { pipe = source }", "storage.type", ["main"]],
  ["main main : Steel { pipe = source }", "entity.name.type", ["Steel"]],
  ["main main : Steel { pipe = source; age = 3 yr }", "variable.other.property", ["pipe", "age"]],
  ["param a = 10 /d + 10 / d + 0.05 /km/yr + 3% + 2 min(a, b)", "keyword.other.unit", ["/d", "/km/yr", "%"]],
  ["connect line1 -> żółć2 -> iffy", "constant.numeric", []],
  ["connect line1 -> żółć2 -> iffy", "keyword.control", []],
  ['import segments from "data\\" { // "x"', "string", ['"data\\"']],
  ['import segments from "data\\" { // "x"', "comment", ['// "x"']],
  ["  running on rise a after 3 h set b // why", "keyword.control", ["running on rise", "after", "set"]],
  ["  when n < 3 after exponential(2 /yr) do n = n + 1", "keyword.control", ["when", "after", "do"]],
  ["  rule mend when n > 0 do n = 0", "keyword.control", ["when", "do"]],
  ["    do n = 0", "keyword.control", ["do"]],
  ["  counter n = 2 max max(a, b)", "keyword.control", ["max"]],
]) {
  test(`${scope} in: ${line}`, async () => assert.deepEqual(await coloured(line, scope), expected));
}

test("every declaration and unit that the compiler knows is coloured", async () => {
  const keywords = [...read("../../src/Language/Parsing/Tokens/Keywords.cs").matchAll(/new\("(\w+)"/g)].map((match) => match[1]);
  const units = [...read("../../src/Language/Syntax/UnitNames.cs").matchAll(/const string \w+ = "([^"]+)"/g)]
    .flatMap((match) => match[1].split(" "));

  assert.ok(keywords.includes("pipe"));
  for (const keyword of keywords.filter((word) => !["running", "on", "when"].includes(word))) {
    assert.deepEqual(await coloured(`${keyword} a`, "storage.type"), [keyword]);
  }
  for (const unit of units) {
    assert.deepEqual(await coloured(`param a = 1 ${unit}`, "keyword.other.unit"), [unit]);
  }
});
