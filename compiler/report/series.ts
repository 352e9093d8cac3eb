import { Scalar } from "../../runtime/scalar.js";

/** The figures that a method gave `progress` under one title. */
export interface Series {
  readonly title: string;
  /** The first counts the steps. */
  readonly names: readonly string[];
  /** Rows of figures. A run ends where the count stops growing. */
  readonly runs: readonly (readonly (readonly number[])[])[];
}

/** Beyond these a series is thinned, and its oldest runs and further titles are dropped. */
const MOST = { rows: 2000, runs: 20, series: 50 };

class Recording {
  /** Each begins with the number of its call. Every one of `stride` is kept, and the last. */
  private rows: number[][] = [];
  private stride = 1;
  private calls = 0;
  private isWhole = true;
  /** How many more times the first figure has grown than not. */
  private growth = 0;

  constructor(
    private readonly title: string,
    private readonly names: readonly string[],
  ) {}

  add(figures: readonly number[]): void {
    const previous = this.rows.at(-1);
    this.isWhole &&= Number.isInteger(figures[0]);
    if (previous) this.growth += figures[0] > previous[1] ? 1 : -1;
    if (previous && (this.calls - 1) % this.stride !== 0) this.rows.pop();
    if (this.rows.length >= MOST.rows) {
      this.rows = this.rows.filter((_, k) => k % 2 === 0);
      this.stride *= 2;
    }
    this.rows.push([++this.calls, ...figures]);
  }

  /** Figures that do not begin with a count go by call. */
  get series(): Series {
    const { title, names, rows } = this;
    if (!this.isWhole || this.growth < 0 || names.length < 2) return { title, names: ["call", ...names], runs: [rows] };
    const runs: number[][][] = [];
    for (const [k, [, ...figures]] of rows.entries()) {
      if (k === 0 || figures[0] <= rows[k - 1][1]) runs.push([]);
      runs[runs.length - 1].push(figures);
    }
    return { title, names, runs: runs.slice(-MOST.runs) };
  }
}

export class SeriesRecorder {
  private readonly recordings = new Map<string, Recording>();

  get series(): Series[] {
    return [...this.recordings.values()].map(({ series }) => series);
  }

  reset(): void {
    this.recordings.clear();
  }

  record(title: string, figures: object): void {
    const fields = Object.entries(figures).flatMap(([name, value]) => realsOf(name, value));
    const names = fields.map(([name]) => name);
    const key = JSON.stringify([title, names]);
    if (!this.recordings.has(key) && this.recordings.size < MOST.series)
      this.recordings.set(key, new Recording(title, names));
    this.recordings.get(key)?.add(fields.map(([, value]) => value));
  }
}

function realsOf(name: string, value: unknown): [string, number][] {
  if (!(value instanceof Scalar)) return typeof value === "number" ? [[name, value]] : [];
  const [re, im] = [value.re, value.im].map((part) => part * 2 ** value.exponent);
  return value.complex
    ? [
        [`real(${name})`, re],
        [`imag(${name})`, im],
      ]
    : [[name, re]];
}
