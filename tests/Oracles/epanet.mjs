// What every script shares: a request comes as JSON on standard input, and the answer goes to standard output.
import { readFileSync } from "node:fs";
import { Project, Workspace } from "epanet-js";

export const request = JSON.parse(readFileSync(0, "utf8"));

const workspace = new Workspace();
await workspace.loadModule();

// epanet-js prints EPANET's warnings, which would mix with the answer.
console.log = console.warn = () => {};

/** Opens an .inp file in EPANET. Throws if EPANET refuses it. */
export function open(path) {
  const project = new Project(workspace);
  workspace.writeFile("model.inp", readFileSync(path));
  project.open("model.inp", "model.rpt", "");
  return project;
}

export function answer(value) {
  process.stdout.write(JSON.stringify(value));
}

/** EPANET's indices, which start at 1. */
export const indices = (count) => Array.from({ length: count }, (_, index) => index + 1);
