// { paths } → for each file, the nodes and links that EPANET reads, in the file's own units, and each link's state
// once the controls of time 0 have acted. A file that EPANET cannot solve has its states before any control.
import { CountType, LinkProperty, NodeProperty, Option } from "epanet-js";
import { answer, indices, open, request } from "./epanet.mjs";

// EN_DEMANDPATTERN, for which epanet-js has no name.
const DEFAULT_PATTERN = 23;

function describe(path) {
  const project = open(path);
  const mean = (pattern) => (pattern === 0 ? 1 : project.getAveragePatternValue(pattern));
  const usualPattern = project.getOption(DEFAULT_PATTERN);
  const demand = (node) => indices(project.getNumberOfDemands(node))
    .map((index) => project.getBaseDemand(node, index) * mean(project.getDemandPattern(node, index) || usualPattern))
    .reduce((sum, part) => sum + part, 0) * project.getOption(Option.DemandMult);

  const nodes = indices(project.getCount(CountType.NodeCount)).map((node) => ({
    type: project.getNodeType(node),
    elevation: project.getNodeValue(node, NodeProperty.Elevation),
    demand: demand(node),
    id: project.getNodeId(node),
  }));
  const links = indices(project.getCount(CountType.LinkCount)).map((link) => ({
    id: project.getLinkId(link),
    type: project.getLinkType(link),
    ends: Object.values(project.getLinkNodes(link)).map((node) => project.getNodeId(node)),
    length: project.getLinkValue(link, LinkProperty.Length),
    diameter: project.getLinkValue(link, LinkProperty.Diameter),
    initialStatus: project.getLinkValue(link, LinkProperty.InitStatus),
  }));
  const counts = {
    controls: project.getCount(CountType.ControlCount),
    rules: project.getCount(CountType.RuleCount),
    patterns: project.getCount(CountType.PatCount),
  };
  let solved = true;
  try {
    project.openH();
    project.initH(0);
    project.runH();
    links.forEach((link, index) => {
      link.state = project.getLinkValue(index + 1, LinkProperty.PumpState);
      link.flow = project.getLinkValue(index + 1, LinkProperty.Flow);
    });
  } catch {
    solved = false;
  }

  project.close();
  return { nodes, links, solved, ...counts };
}

answer(request.paths.map(describe));
