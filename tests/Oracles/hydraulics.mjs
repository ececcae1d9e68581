// What the scripts on hydraulics share: a pressure-driven run at a given step, in metres and cubic metres.
import { CountType, DemandModel, Option, TimeParameter } from "epanet-js";
import { indices, open, request } from "./epanet.mjs";

const foot = 0.3048;
const gallon = 3.785411784e-3;
const day = 86400;
const flowUnits = [
  foot ** 3, gallon / 60, (1e6 * gallon) / day, 4546.09 / day, (43560 * foot ** 3) / day,
  1e-3, 1e-3 / 60, 1e3 / day, 1 / 3600, 1 / day, 1,
];

export const project = open(request.path);
const isMetric = project.getFlowUnits() >= 5;
export const flowUnit = flowUnits[project.getFlowUnits()];
export const lengthUnit = isMetric ? 1 : foot;
export const nodes = indices(project.getCount(CountType.NodeCount));
export const links = indices(project.getCount(CountType.LinkCount));

const required = isMetric ? request.required : (request.required / foot) * 0.4333;
project.setDemandModel(DemandModel.PDA, 0, required, 0.5);
project.setTimeParameter(TimeParameter.Duration, request.hours * 3600);
project.setTimeParameter(TimeParameter.ReportStep, request.step);
project.setTimeParameter(TimeParameter.HydStep, request.step);
if (request.accuracy) {
  project.setOption(Option.Accuracy, request.accuracy);
  project.setOption(Option.Trials, 500);
}

project.setOption(Option.Unbalanced, 10);
project.openH();

/** Calls `see(time)` at each solve and `passed(seconds)` after it. Gives the seconds that EPANET itself took. */
export function run(see, passed = () => {}) {
  let spent = 0;
  const timed = (call) => {
    const start = performance.now();
    const result = call();
    spent += performance.now() - start;
    return result;
  };
  timed(() => project.initH(10));
  for (let step = 1; step > 0; ) {
    see(timed(() => project.runH()));
    step = timed(() => project.nextH());
    passed(step);
  }

  return spent / 1000;
}

export const hasConverged = () => project.getStatistic(1) <= project.getOption(Option.Accuracy);
