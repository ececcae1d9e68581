// { path } → how many nodes and links EPANET reads there.
import { CountType } from "epanet-js";
import { answer, open, request } from "./epanet.mjs";

const project = open(request.path);
answer({ nodes: project.getCount(CountType.NodeCount), links: project.getCount(CountType.LinkCount) });
