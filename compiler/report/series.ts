import { Scalar } from "../../runtime/scalar.js";

/** The figures that a method gave `progress` under one title. */
export interface Series {
  readonly title: string;
  /** The first counts the steps. */
  readonly names: readonly string[];
  /** Rows of figures. A run ends where the count stops growing. */
  readonly runs: readonly (readonly (readonly number[])[])[];
}

/** Beyond these a run is thinned, and the oldest runs and further titles are dropped. */
const MOST = { rows: 2000, runs: 20, series: 50 };

interface Recording extends Series {
  readonly runs: number[][][];
  /** Of the calls of the latest run, every one of this many is kept, and the last. */
  stride: number;
  calls: number;
}

export class SeriesRecorder {
  private readonly recordings = new Map<string, Recording>();

  get series(): Series[] {
    return [...this.recordings.values()].map(({ title, names, runs }) => ({ title, names, runs }));
  }

  reset(): void {
    this.recordings.clear();
  }

  record(title: string, figures: object): void {
    const fields = Object.entries(figures).flatMap(([name, value]) => {
      const number = realOf(value);
      return number === undefined ? [] : { name, number };
    });
    // Figures that do not begin with a count are plotted by call.
    const isCounted = fields.length > 1 && typeof Object.values(figures)[0] === "number";
    const names = [...(isCounted ? [] : ["call"]), ...fields.map(({ name }) => name)];
    const key = JSON.stringify([title, names]);
    if (!this.recordings.has(key) && this.recordings.size >= MOST.series) return;
    const recording = this.recordings.get(key) ?? { title, names, runs: [[]], stride: 1, calls: 0 };
    this.recordings.set(key, recording);
    add(recording, [...(isCounted ? [] : [recording.calls + 1]), ...fields.map(({ number }) => number)]);
  }
}

function add(recording: Recording, row: number[]): void {
  const { runs } = recording;
  if (row[0] <= (runs.at(-1)?.at(-1)?.[0] ?? -Infinity)) {
    if (runs.push([]) > MOST.runs) runs.shift();
    Object.assign(recording, { stride: 1, calls: 0 });
  }
  let rows = runs[runs.length - 1];
  if (recording.calls > 0 && (recording.calls - 1) % recording.stride !== 0) rows.pop();
  if (rows.length >= MOST.rows) {
    rows = rows.filter((_, k) => k % 2 === 0);
    runs[runs.length - 1] = rows;
    recording.stride *= 2;
  }
  rows.push(row);
  recording.calls++;
}

function realOf(value: unknown): number | undefined {
  if (value instanceof Scalar) return value.im === 0 ? value.re * 2 ** value.exponent : Number.NaN;
  return typeof value === "number" ? value : undefined;
}
