/** Edge lists: one pair of site names a line. */
import { host } from "../host.js";
import { isNumeral, type Row, splitRow } from "./edge-rows.js";
import { warnOfLikelySlips } from "./edge-slips.js";
import type { Graph } from "./graph.js";
import { Listing, quoted } from "./listing.js";

const HEADERS = ["source target", "from to", "node1 node2"];
const QUOTE_HINT = 'a row is two site names; put a name that has a space or a comma in quotes, like "New York"';

export function parseEdgeList(text: string, file: string): Graph {
  const listing = new Listing(file);
  const rows = withoutEmptyColumns(text.split("\n").flatMap((own, k) => splitRow(own, k + 1, listing) ?? []));
  checkSpacedNames(rows, listing);
  if (isHeader(rows)) {
    const { line, cells } = rows.shift() as Row;
    host().warn(`${file}: line ${line}, ${quoted(cells.join(" "))}, is read as a header`);
  }
  for (const row of rows) addRow(row, listing);
  const graph = listing.finish();
  warnOfLikelySlips(graph, rows[0], listing);
  return graph;
}

/** A spreadsheet may leave columns empty before or between the two that count. */
function withoutEmptyColumns(rows: readonly Row[]): Row[] {
  const used = new Set(rows.flatMap(({ cells }) => [...cells.keys()].filter((column) => cells[column])));
  return rows.map((row) => ({ ...row, cells: row.cells.filter((_, column) => used.has(column)) }));
}

/** `0 1, 2 3` is not an edge between the sites '0 1' and '2 3'. */
function checkSpacedNames(rows: readonly Row[], listing: Listing): void {
  const spacesSeparate = rows.some(({ isDelimited, cells }) => !isDelimited && cells.length > 1);
  for (const { line, spaced } of rows)
    if (spaced && (spacesSeparate || spaced.split(" ").every(isNumeral)))
      throw listing.error(line, `${quoted(spaced)} could be one name or several`, QUOTE_HINT);
}

function isHeader([first, ...rest]: readonly Row[]): boolean {
  const names = first?.cells.slice(0, 2) ?? [];
  if (!HEADERS.includes(names.join(" ").toLowerCase()) || names.length < 2) return false;
  return !rest.some(({ cells }) => cells.slice(0, 2).some((name) => names.includes(name)));
}

function addRow({ line, cells, attributes }: Row, listing: Listing): void {
  const [first, second, ...more] = cells;
  if (!first || !second) {
    const found = cells.length === 1 ? `only the name ${quoted(first)}` : "an empty name";
    const hint = "start a comment or a title with #; a site with no edge needs a GraphML file";
    throw listing.error(line, `an edge needs two site names, but this row has ${found}`, hint);
  }
  if (more.length > 1 || (more.length === 1 && !isNumeral(more[0])))
    throw listing.error(line, `this row has ${cells.length} columns: ${quoted(cells.join(" | "))}`, QUOTE_HINT);
  if (more.length === 1) listing.addAttribute("edge", "weight", more[0], line);
  const pairs = [...attributes.matchAll(/['"]?(\w+)['"]?\s*:\s*(?:np\.\w+\()?([^,)]*)/g)];
  if (pairs.length === 0 && attributes.trim()) throw listing.error(line, `cannot read ${quoted(`{${attributes}}`)}`);
  for (const [, name, value] of pairs) listing.addAttribute("edge", name, value.trim(), line);
  listing.addEdge(first, second, line);
}
