import { formatSeconds } from "../../compiler/cli/terminal.js";
import type { ElementType } from "../../runtime/element.js";
import type { Rivals } from "./rivals.js";
import type { Roofline } from "./roofline.js";

/** What the suites of one run share. */
export interface Bench {
  /** A folder that is removed afterwards. */
  readonly scratch: string;
  readonly roofline: Roofline;
  rivals(threads: number): Rivals;
}

/** `Needs` is nothing for a suite whose peers are all in JavaScript. */
export interface Suite<Needs = Bench> {
  readonly name: string;
  readonly description: string;
  /** A string is a finding that sums up rows, or that is no time. */
  run(bench: Needs): AsyncIterable<Row | string>;
}

/** One case, run by Wick and by a peer on equal threads. */
export interface Row {
  readonly name: string;
  readonly type: ElementType;
  /** A GPU has none to choose. */
  readonly threads?: number;
  readonly seconds: number;
  readonly peerSeconds: number;
  /** Relative to an independent value, in the Frobenius norm. */
  readonly error: number;
  readonly tolerance: number;
  /** The least speed that we aim for, as a multiple of the peer's. */
  readonly target?: number;
  readonly rooflineSeconds?: number;
  readonly notes?: readonly string[];
}

const WIDTHS = [34, 4, 7, 8, 8, 7, 5, 7];

const TABLE_HEADER = columns(["case", "type", "threads", "Wick", "peer", "speed", "share", "error", "verdict"]);

/** Written so that an error of NaN is wrong too. */
function isWrong({ error, tolerance }: Row): boolean {
  return !(error <= tolerance);
}

function formatRow(row: Row): string {
  const { name, type, threads, seconds, peerSeconds, error, tolerance, target, rooflineSeconds, notes = [] } = row;
  const speed = peerSeconds / seconds;
  const verdicts = [isWrong(row) ? `WRONG: the error must be at most ${tolerance}` : "right"];
  if (target !== undefined) verdicts.push(verdict(target.toFixed(2), speed >= target));
  const times = [seconds, peerSeconds].map(formatSeconds);
  return columns([
    name,
    type,
    String(threads ?? ""),
    ...times,
    speed.toFixed(2),
    rooflineSeconds === undefined ? "" : `${((100 * rooflineSeconds) / seconds).toFixed(0)}%`,
    error.toExponential(1),
    [...verdicts, ...notes].join(", "),
  ]);
}

/** Prints a suite's table, and gives the number of wrong results. A missed speed target is no failure: it depends on the machine. */
export async function runSuite<Needs>(suite: Suite<Needs>, needs: Needs): Promise<number> {
  console.log(`\n${suite.name}: ${suite.description}`);
  let [rows, wrong] = [0, 0];
  for await (const row of suite.run(needs)) {
    if (typeof row === "string") console.log(row);
    else {
      if (rows++ === 0) console.log(TABLE_HEADER);
      console.log(formatRow(row));
      if (isWrong(row)) wrong++;
    }
  }
  return wrong;
}

/** In the Frobenius norm, of data that may come row by row. */
export function relativeError(rows: readonly ArrayLike<number>[], expected: ArrayLike<number>): number {
  let [difference, size, at] = [0, 0, 0];
  for (const row of rows) {
    for (let column = 0; column < row.length; column++, at++) {
      difference += (row[column] - expected[at]) ** 2;
      size += expected[at] ** 2;
    }
  }
  return at === expected.length ? Math.sqrt(difference / size) : Number.NaN;
}

export function verdict(target: string, isMet: boolean): string {
  return `target ${target} ${isMet ? "met" : "MISSED"}`;
}

export function speedOf({ seconds, peerSeconds }: Row): number {
  return peerSeconds / seconds;
}

export function formatMean(what: string, speeds: readonly number[], target?: number): string {
  const mean = Math.exp(speeds.reduce((sum, speed) => sum + Math.log(speed), 0) / speeds.length);
  const figures = `geometric mean ${what}: ${mean.toFixed(2)} (least ${Math.min(...speeds).toFixed(2)})`;
  return target === undefined ? figures : `${figures}, ${verdict(String(target), mean >= target)}`;
}

function columns(cells: readonly string[]): string {
  return cells.map((cell, k) => cell.padEnd(WIDTHS[k] ?? 0)).join(" ");
}
