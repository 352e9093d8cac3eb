import { WickError } from "../errors.js";
import { readTextFile } from "../files/read.js";
import { parseEdgeList } from "./edge-list.js";
import type { Graph } from "./graph.js";
import { isXml, parseGraphml } from "./graphml.js";
import { once } from "./making.js";

/** Reads an edge list or a GraphML file, whatever its name ends in. Sites are numbered by first appearance. */
export function readGraph(path: string): Graph {
  const text = readTextFile(path);
  if (text.trim() === "") throw new WickError("bad-graph", `${path}: the file is empty, so it holds no edges`);
  return once(`file ${path}\0${text}`, () => (isXml(text) ? parseGraphml : parseEdgeList)(text, path));
}
