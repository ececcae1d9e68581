// { path, required, hours, step, accuracy, pipes } → for each pipe, shut from the start with its controls off, the
// water that the junctions lack beyond what they do when intact. A run is not sound if it did not converge, or if
// EPANET forced a fixed inflow through the shut pipe, which takes a head beyond all reason.
import { CountType, LinkProperty, LinkType, NodeProperty } from "epanet-js";
import { answer, indices, request } from "./epanet.mjs";
import { flowUnit, hasConverged, nodes, project, run } from "./hydraulics.mjs";

function lacks() {
  const volumes = new Float64Array(nodes.length);
  let deficits;
  let sound = true;
  const seconds = run(
    () => {
      sound &&= hasConverged() && project.getNodeValues(NodeProperty.Head).every((head) => head < 1e5);
      deficits = project.getNodeValues(NodeProperty.DemandDeficit);
    },
    (step) => deficits.forEach((deficit, node) => (volumes[node] += Math.max(0, deficit) * flowUnit * step)),
  );
  return { volumes, sound, seconds };
}

function shut(name) {
  const link = project.getLinkIndex(name);
  if (project.getLinkType(link) !== LinkType.Pipe) {
    return [];
  }

  const controls = indices(project.getCount(CountType.ControlCount))
    .filter((control) => project.getControl(control).linkIndex === link);
  const status = project.getLinkValue(link, LinkProperty.InitStatus);
  controls.forEach((control) => project.setControlEnabled(control, 0));
  project.setLinkValue(link, LinkProperty.InitStatus, 0);
  const { volumes, sound, seconds } = lacks();
  controls.forEach((control) => project.setControlEnabled(control, 1));
  project.setLinkValue(link, LinkProperty.InitStatus, status);
  const undelivered = volumes.reduce((sum, volume, node) => sum + Math.max(0, volume - intact.volumes[node]), 0);
  return [{ name, undelivered, sound, seconds }];
}

const intact = lacks();
answer(request.pipes.flatMap(shut));
