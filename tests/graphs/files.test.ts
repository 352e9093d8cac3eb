import { DirectedGraph, MultiGraph } from "graphology";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { host } from "../../runtime/host.js";
import * as wick from "../../runtime/index.js";
import { workspace } from "../cli/workspace.js";
import { run } from "../language/harness.js";

const { path, write } = workspace();
let warnings = [];
let count = 0;
beforeEach(() => {
  warnings = [];
  vi.spyOn(host(), "warn").mockImplementation((message) => warnings.push(message));
});
afterEach(() => vi.restoreAllMocks());

const read = (contents) => wick.readGraph(path(write(`graph ${count++}.txt`, contents)));
const listed = ({ edges }) => edges.map(({ from, to }) => `${from}-${to}`).join(" ");
const CLEAN = "0-1 2-1 2-0";
const xml = (body, keys = "") =>
  `<?xml version="1.0"?>\n<graphml xmlns="http://graphml.graphdrawing.org/xmlns">${keys}\n<graph edgedefault="undirected">\n${body}</graph></graphml>`;
const NODES = '<node id="a"/><node id="b"/>\n';

test.each([
  ["7 3\n5 3\n5 7", ["7", "3", "5"]],
  ["# a triangle\n\n  7   3  # first\n% old\n// older\n5 3#second\n\n\t5\t\t7\n\n", ["7", "3", "5"]],
  ["7,3\r\n5, 3,\r\n,,\r\n5 ,7\r\n", ["7", "3", "5"]],
  ["\ufeffsep=;\r;7;3\r;5;3\r;5;7", ["7", "3", "5"]],
  ["7 3 {}\n5,3,{}\n5 7 {'weight': 1.0} # last", ["7", "3", "5"]],
  ["7 3 1\n5 3 1.0\n5 7 {'weight': np.float64(1.0)}", ["7", "3", "5"]],
  [Buffer.from("\ufeffα β\r\n東 β\r\n東 α\r\n", "utf16le"), ["α", "β", "東"]],
  ["é a'\nsite#1 a'\nsite#1 e\u0301", ["é", "a'", "site#1"]],
  ['"New York","a, ""b"" #"\n\'L A\',"a, ""b"" #"\n“L A”;New York', ["New York", 'a, "b" #', "L A"]],
  ['"New York" b\nc b\nc "New York"', ["New York", "b", "c"]],
  ["New York\tSan José\nRome\tSan José\nRome\tNew York", ["New York", "San José", "Rome"]],
  ["(0, 0) (0, 1) {}\n(1, 1) (0, 1) {}\n(1, 1) (0, 0) {}", ["(0, 0)", "(0, 1)", "(1, 1)"]],
  ["from to\nx to\nx from", ["from", "to", "x"]],
  ["__proto__ constructor\n<x> constructor\n<x> __proto__", ["__proto__", "constructor", "<x>"]],
])("the edge list %j is the clean triangle", (text, names) => {
  const graph = read(text);
  expect([listed(graph), graph.data.names, warnings]).toEqual([CLEAN, names, []]);
});

test.each(["source target", "# made today\nFROM,To", '"Node1";"Node2"', "Source,Target,Weight"])(
  "%j is a header, and a message says so",
  (header) => {
    expect(listed(read(`${header}\na b\nc b\nc a`))).toBe(CLEAN);
    expect(warnings).toEqual([expect.stringMatching(/is read as a header/)]);
  },
);

test.each([
  ["source target\ntarget a", "0-1 1-2", []],
  ["a b\nsource target", "0-1 2-3", []],
  ["target source\na b", "0-1 2-3", []],
  ["My lattice\na b\nb c", "0-1 2-3 3-4", [/line 1, 'My lattice', is read as an edge/]],
  ["0 1\n1 2\n2 NaN", "0-1 1-2 2-3", [/'NaN' is read as a site/]],
  ["one two\ntwo. three", "0-1 2-3", [/'two' and 'two.'/]],
  ["a,,b\nc,,b\nc,,a", CLEAN, []],
  ["u v\n0 1", "0-1 2-3", [/line 1, 'u v', is read as an edge/]],
  ["3 2\n0 1\n1 2", "0-1 2-3 3-1", [/line 1, '3 2', is read as an edge/]],
  ["0 1\n1.0 2", "0-1 2-3", [/'1' and '1.0' are read as different sites/]],
  ["a b\nc b\nb a\nc a", CLEAN, [/listed twice, and is kept once: 'b' to 'a' on line 3/]],
  ["a b {'color': 'red'}\nc b\nc a", CLEAN, [/no place for the edge attribute 'color'/]],
])("%j has the edges %s", (text, edges, said) => {
  expect(listed(read(text))).toBe(edges);
  expect(warnings).toEqual(said.map((pattern) => expect.stringMatching(pattern)));
});

test.each([
  ["a b\n\nb b", /\.txt, line 3: the site 'b' is joined to itself/],
  ["a b\nc", /line 2: .*only the name 'c'/],
  ["a,b\nc,,1", /line 2: .*an empty name/],
  ["a,b\n,c,1", /line 2: .*an empty name/],
  ["[0, 1],\n[1, 2]", /line 1: '\[0' is no site name/],
  ["0 - 1", /line 1: '-' is no site name/],
  ["0,1\n#REF!,2", /line 2: a spreadsheet's error value/],
  ["a b 2.5", /line 1: an edge has the weight '2.5'/],
  ["a b {'color': 'red', 'weight': 2}", /line 1: an edge has the weight '2'/],
  ["a b {oops}", /line 1: cannot read/],
  ["New York Boston", /line 1: this row has 3 columns/],
  ["0 1, 2 3", /line 1: '0 1' could be one name or several/],
  ["a b\nc d\t1", /line 2: 'c d' could be one name or several/],
  ['"a b', /line 1: the quotes/],
  ["", /is empty/],
  ["# nothing\nsource target\n", /holds no edges/],
  [xml(`${NODES}<edge source="a" target="a"/>`), /line 5: the site 'a' is joined to itself/],
  [xml(`${NODES}<edge source="a" target="c"/>`), /line 5: there is no node 'c'/],
  [xml(`${NODES}<edge source="a"/>`), /line 5: this edge has no 'target'/],
  [xml(`${NODES}<node id="a"/>`), /line 5: the node 'a' is declared twice/],
  [xml(`${NODES}<hyperedge/>`), /line 5: a hyperedge/],
  [xml('<node id="a"><graph/></node>'), /nested graph/],
  [
    xml(`${NODES}<edge source="a" target="b"><data key="d">3</data></edge>`, '<key id="d" attr.name="weight"/>'),
    /weight '3'/,
  ],
  [
    xml(`${NODES}<edge source="a" target="b"/>`, '<key id="weight" for="edge"><default>2</default></key>'),
    /weight '2'/,
  ],
  [xml(NODES).slice(0, -12), /not well-formed XML/],
  [xml(""), /holds no edges and no sites/],
  ['<?xml version="1.0"?><gexf/>', /'gexf', not GraphML/],
])("%j is refused", (text, reason) => {
  expect(() => read(text)).toThrow(reason);
  expect(() => read(text)).toThrow(wick.WickError);
});

test("GraphML keeps isolated nodes, and the order and direction of its edges", () => {
  const graph = read(
    xml(`<node id="z"/><node id="R&amp;D"/><!-- <node id="no"/> --><node id="a"/><node id="alone"/>
    <edge source="z" target="R&amp;D"/><edge source="a" target="R&amp;D"/><edge target="z" source="a"></edge>`),
  );
  expect([listed(graph), graph.data.names, warnings]).toEqual([CLEAN, ["z", "R&D", "a", "alone"], []]);
});

test("a program reads a graph file, and sees it change", async () => {
  const source = "export fn main(file: String) { return len(readGraph(file).edges) }";
  expect(await run(source, { file: path(write("changing", "a b\nb c")) })).toEqual({ result: 2 });
  expect(await run(source, { file: path(write("changing", "a b\n# c")) })).toEqual({ result: 1 });
});

test("a graphology object serves for a Graph, also inside a record", async () => {
  const given = new DirectedGraph();
  for (const [from, to] of [
    [9, 2],
    [5, 2],
    [5, 9],
  ])
    given.mergeEdge(from, to);
  const { result } = await run("export fn main(state: { graph: Graph }) { return state.graph }", {
    state: { graph: given },
  });
  expect([listed(result), result.data.names, warnings]).toEqual([CLEAN, ["9", "2", "5"], []]);
});

test("a graph comes back whole from graphology", () => {
  const lattice = wick.honeycomb(4, 4, { periodic: true });
  const converted = wick.toGraphology(lattice);
  expect([converted.order, converted.size, converted.degree("5")]).toEqual([16, 24, 3]);
  expect([wick.fromGraphology(converted).data, warnings]).toEqual([lattice.data, []]);
});

test("graphology's weights and loops are refused", () => {
  const [weighted, looped] = [new MultiGraph(), new MultiGraph()];
  weighted.mergeEdge("a", "b", { weight: 2 });
  looped.mergeEdge("a", "a");
  expect(() => wick.fromGraphology(weighted)).toThrow(/weight '2'/);
  expect(() => wick.fromGraphology(looped)).toThrow(/joined to itself/);
});
