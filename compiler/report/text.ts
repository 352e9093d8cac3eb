import { formatBytes } from "../../runtime/memory.js";
import { formatCount, formatDuration, formatMonomial, formatSizes } from "./figures.js";
import type { Explanation } from "./known.js";
import type { Growth, ProductReport, ProgramReport, StepReport, SymbolicReport, Totals } from "./report.js";

/** A column is padded to its widest cell, but one very long cell does not push all the others aside. */
const WIDEST_COLUMN = 72;
const LINE_WIDTH = 118;
const LONGEST_TITLE = 400;

/** `source` names the file or the network. */
export function formatReports(source: string, { products: reports, factorisations, growth }: ProgramReport): string {
  if (reports.length + factorisations.length === 0)
    return `${source} has no product that an exported function's result depends on`;
  const totals = reports.flatMap((report) => report.totals ?? []);
  const sum = (of: (part: Totals) => number): number => totals.reduce((total, part) => total + of(part), 0);
  const peak = Math.max(...totals.map(({ peakBytes }) => peakBytes));
  const summary = `${totals.length} products of known size, each run once: ${formatCount(sum((part) => part.multiplyAdds))} multiply-adds, about ${formatDuration(sum((part) => part.seconds))}, peak memory ${formatBytes(peak)}`;
  const sections = [
    ...reports.map((report) => formatReport(source, report)),
    factorisations
      .map(
        ({ file = source, line, equation, time }) =>
          `${file}:${line}: ${equation}${time ? `\n  cost of order ${formatMonomial(time)}` : ""}`,
      )
      .join("\n"),
    totals.length > 1 ? summary : "",
    growth ? formatGrowth(growth) : "",
    notesOn(reports).join("\n"),
  ];
  return sections.filter(Boolean).join("\n\n");
}

export function formatGrowth({ time, memory, slicedMemory }: Growth): string {
  return `As the unknown sizes grow, time goes as ${formatMonomial(time)}, and the largest tensor as ${formatMonomial(memory)}, or ${formatMonomial(slicedMemory)} with slicing.`;
}

/** What a reader needs to know to read these reports. */
export function notesOn(reports: readonly ProductReport[]): string[] {
  return [
    reports.some(({ steps }) => steps.some(({ sign }) => sign)) &&
      "In a sign, an index stands for the parity of its charge, and |A| for that of a whole tensor.",
    reports.some(({ blockSparse }) => blockSparse) &&
      "Counts are of allowed blocks, for tensors of charge zero where their legs allow that.",
    reports.some(({ symbolic }) => symbolic) &&
      "An unknown space is counted as dense, and signed as if it were graded wherever it could be.",
  ].filter((note) => note !== false);
}

/** One line, for an editor. */
export function formatSummary({ totals, symbolic }: Explanation): string {
  if (totals)
    return `Cost: ${formatCount(totals.multiplyAdds)} multiply-adds, about ${formatDuration(totals.seconds)}. Peak memory: ${formatBytes(totals.peakBytes)} in f64.`;
  return `Cost: ${symbolic?.cost} multiply-adds. Peak memory: of order ${formatMonomial(symbolic?.growth.memory ?? {})}.`;
}

function formatReport(
  source: string,
  { equation, file = source, line, tensors, symbolic, steps, totals }: ProductReport,
): string {
  const blocks = [
    symbolic ? formatCandidates(symbolic) : [],
    formatSteps(steps),
    table(figuresOf({ symbolic, totals })),
  ];
  const start = equation.slice(0, equation.indexOf(" * ", LINE_WIDTH / 2));
  const title = equation.length > LONGEST_TITLE && tensors > 2 ? `${start} * ... (${tensors} tensors)` : equation;
  const body = blocks
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.map((text) => text && `  ${text}`).join("\n"));
  return [`${file}${line === undefined ? "" : `:${line}`}: ${title}`, ...body].join("\n\n");
}

/** The signs have a column of their own if there is room, and otherwise each stands under its step. */
function formatSteps(steps: readonly StepReport[]): string[] {
  const isSliced = steps.some(({ runs }) => runs > 1);
  const heads = [...(isSliced ? ["runs"] : []), "cost", "result"];
  const figures = ({ runs, multiplyAdds, bytes }: StepReport): string[] => [
    ...(isSliced ? [formatCount(runs)] : []),
    typeof multiplyAdds === "number" ? formatCount(multiplyAdds) : multiplyAdds,
    typeof bytes === "number" ? formatBytes(bytes) : `${bytes} B`,
  ];
  const beside = steps.map((step) => [...figures(step), step.equation, step.sign]);
  const wide = table([[...heads, "step", steps.some(({ sign }) => sign) ? "sign" : ""], ...beside], heads.length);
  if (wide.every(({ length }) => length <= LINE_WIDTH)) return wide;
  const under = steps.flatMap((step) => [
    [...figures(step), step.equation],
    ...(step.sign ? [[...heads.map(() => ""), `  * ${step.sign}`]] : []),
  ]);
  return table([[...heads, "step"], ...under], heads.length);
}

/** Pairs of a label and a figure. */
export function figuresOf({ symbolic, totals }: Pick<ProductReport, "symbolic" | "totals">): string[][] {
  return [
    ...(symbolic ? [["cost", `${symbolic.cost} multiply-adds`]] : []),
    ...(totals ? totalRows(totals, symbolic) : []),
  ];
}

function totalRows(
  { multiplyAdds, seconds, largestBytes, peakBytes, slices, sliced }: Totals,
  symbolic?: SymbolicReport,
): string[][] {
  const cuts = sliced.map(({ index, pieces }) => `${index} in ${pieces}`).join(", ");
  return [
    [symbolic ? "at these sizes" : "cost", `${formatCount(multiplyAdds)} multiply-adds`],
    ["estimated time", formatDuration(seconds)],
    ["largest tensor", formatBytes(largestBytes)],
    ["peak memory", formatBytes(peakBytes)],
    ["sliced", sliced.length > 0 ? `${cuts}: ${formatCount(slices)} slices` : "nothing"],
  ];
}

function formatCandidates({ sizes, candidates }: SymbolicReport): string[] {
  if (!candidates) {
    return [
      `Too many orders could win, so one is searched for at run time. These are the steps for ${formatSizes(sizes)}.`,
    ];
  }
  if (candidates.length === 1) return [`One order serves all sizes. These are the steps for ${formatSizes(sizes)}.`];
  const rows = candidates.flatMap(({ order, cost, chosen, winsAt }) =>
    winsAt ? [[chosen ? "*" : "", order, cost, formatSizes(winsAt)]] : [],
  );
  const others = candidates.length - rows.length;
  return [
    `The quickest of ${candidates.length} orders is chosen at run time. The steps are those of the one marked *.`,
    "",
    ...table([["", "order", "cost", "quickest at"], ...rows]),
    ...(others > 0 ? [`   and ${others} more, not proved to lose, which won at none of the sizes tried`] : []),
  ];
}

/** The first `numeric` columns are set flush right. */
function table(rows: readonly (readonly string[])[], numeric = 0): string[] {
  const widths = rows[0]?.map((_, column) =>
    rows.reduce((widest, { [column]: { length } }) => (length > WIDEST_COLUMN ? widest : Math.max(widest, length)), 0),
  );
  const pad = (cell: string, column: number): string =>
    column < numeric ? cell.padStart(widths[column]) : cell.padEnd(widths[column]);
  return rows.map((row) => row.map(pad).join("  ").trimEnd());
}
