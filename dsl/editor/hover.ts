import type { Product } from "../../compiler/ir/nodes.js";
import { explainProduct, planProducts } from "../../compiler/report/program.js";
import { formatSummary } from "../../compiler/report/text.js";
import { formatLeg, formatType } from "../../runtime/arguments-types.js";
import { WickError } from "../../runtime/errors.js";
import { constantKey, describe, legType, lower, type Value } from "../check/values.js";
import { docComment } from "../syntax/comments.js";
import type { Name } from "../syntax/tree.js";
import { nodesOf, touches } from "../syntax/walk.js";
import type { Analysis } from "./analysis.js";
import { type Definition, referenceAt } from "./definition.js";
import type { Extent } from "./names.js";

/** `code` is Wick, and `text` is prose that may hold the user's own. */
export interface Paragraph {
  readonly kind: "code" | "text";
  readonly text: string;
}

export interface Hover {
  readonly extent: Extent;
  readonly paragraphs: readonly Paragraph[];
}

/** A function is checked for each set of arguments, so one place can have many types and costs. */
const MOST_SHOWN = 3;
const LONGEST_LINE = 200;

export function hover(analysis: Analysis, offset: number): Hover | undefined {
  const reference = referenceAt(analysis, offset);
  const name = reference?.name ?? fieldAt(analysis, offset);
  const products = productsAt(analysis, offset);
  const isIndex = reference?.binding?.kind === "index";
  const paragraphs = [
    ...(name && isIndex ? aboutIndex(analysis, name, products) : []),
    ...(name && !isIndex ? aboutName(analysis, name, reference?.definition) : []),
    ...aboutProducts(products),
  ];
  const extent = name?.span ?? products[0]?.source?.span;
  return extent && paragraphs.length > 0 ? { extent, paragraphs } : undefined;
}

function fieldAt({ tree }: Analysis, offset: number): Name | undefined {
  return nodesOf(tree).flatMap((node) =>
    node.kind === "member" && touches(node.name.span, offset) ? node.name : [],
  )[0];
}

export function aboutName(analysis: Analysis, name: Name, definition: Definition | undefined): Paragraph[] {
  const { source, declaration } = definition ?? {};
  if (source && declaration && declaration.kind !== "invalid" && declaration.kind !== "import") {
    const end = declaration.kind === "function" ? declaration.body.span.start : declaration.span.end;
    const doc = docComment(source, declaration.span).join("\n");
    const heading: Paragraph = { kind: "code", text: source.text.slice(declaration.span.start, end).trim() };
    return doc ? [heading, { kind: "text", text: doc }] : [heading];
  }
  const here = analysis.valuesAt(name.span);
  const values =
    here.length === 0 && source === analysis && definition ? analysis.valuesAt(definition.name.span) : here;
  const lines = fewOf(values.map((value) => shortened(`${name.text}: ${typeText(analysis, value)}`)));
  return lines.length > 0 ? [{ kind: "code", text: lines.join("\n") }] : [];
}

export function typeText({ unit: { nameOf } }: Analysis, value: Value): string {
  if (value.kind === "leg") return formatLeg(legType(value), nameOf);
  if (value.kind === "lattice") return `Lattice = ${value.lattice.name}`;
  if (value.kind === "space") return value.constant ? `Space = ${value.constant}` : "Space";
  const type = lower(value)?.type;
  if (!type) return describe(value, nameOf).replace(/^an? /, "");
  const constant = "constant" in value ? constantKey(value) : undefined;
  return `${formatType(type, nameOf)}${constant ? ` = ${constant}` : ""}`;
}

function aboutIndex({ unit }: Analysis, { text, span }: Name, products: readonly Product[]): Paragraph[] {
  const lines = products.flatMap(({ network: { factors, output }, legs, places }) => {
    const written = [...factors.flatMap(({ indices }) => indices), ...output];
    const index = written.find((_, k) => places[k].line === span.line && places[k].column === span.column);
    if (index === undefined) return [];
    const ends = factors.flatMap(({ name, indices, conj }, factor) =>
      legs[factor].flatMap((leg, position) => {
        const size = leg.space ? ` (${leg.space.size} states)` : "";
        return indices[position] === index
          ? `${formatLeg(leg, unit.nameOf)}${size} on ${name}${conj ? ", before conj" : ""}`
          : [];
      }),
    );
    return shortened(`${index} is ${output.includes(index) ? "open" : "summed"}: ${ends.join("; ")}`);
  });
  return [{ kind: "code", text: fewOf(lines).join("\n") || `index ${text}` }];
}

/** Those of the shortest product around the cursor, or whose left side it is on. */
function productsAt({ unit, tree }: Analysis, offset: number): Product[] {
  const equation = nodesOf(tree)
    .filter((node) => node.kind === "let" || node.kind === "assignment")
    .findLast(({ span, value }) => span.start <= offset && offset < value.span.start);
  const at = equation?.value.span.start ?? offset;
  const around = unit.products.filter(({ source }) => source && !source.span.file && touches(source.span, at));
  const lengthOf = ({ source }: Product): number => (source ? source.span.end - source.span.start : 0);
  const shortest = around.reduce((least, own) => Math.min(least, lengthOf(own)), Infinity);
  return around.filter((own) => lengthOf(own) === shortest);
}

function aboutProducts(products: readonly Product[]): Paragraph[] {
  try {
    const summaries = planProducts(products.slice(-MOST_SHOWN)).map((product) =>
      formatSummary(explainProduct(product, () => undefined, { type: "f64" })),
    );
    return fewOf(summaries).map((text) => ({ kind: "text", text }));
  } catch (error) {
    if (error instanceof WickError) return [{ kind: "text", text: error.reason }];
    throw error;
  }
}

function fewOf(lines: readonly string[]): string[] {
  return [...new Set(lines)].slice(-MOST_SHOWN);
}

function shortened(line: string): string {
  return line.length > LONGEST_LINE ? `${line.slice(0, LONGEST_LINE)}...` : line;
}
