// Reads from a tape which strategies it uses.
import type { Geometry } from "../../runtime/backends/backend.js";
import * as layout from "../../runtime/tape.js";

const T = { ...layout };

const KINDS = ["ZERO", "LOOP", "PRODUCT", "COPY", "UNSTAGE", "GATHER", "SCATTER", "MULTIPLY"];

export const STRATEGIES = [
  ...KINDS,
  ...["LOOP", "PRODUCT", "COPY", "GATHER", "threads"].flatMap((name) => [`${name}, scaled up`, `${name}, redone`]),
  ...["LOOP", "PRODUCT", "MULTIPLY"].flatMap((name) => [`${name} negated`, `${name} accumulating`]),
  ...["LOOP", "PRODUCT", "MULTIPLY"].flatMap((name) => [`${name} conjugated`, `${name} on threads`]),
  ...["rows", "columns"].flatMap((name) => [`packed ${name}`, `direct ${name}`]),
  ...["ROWS", "COLUMNS", "DEPTH", "BATCH"].map((name) => `several blocks of ${name}`),
  "loop with a core",
  "loop without a core",
  "contiguous result",
  "ragged strip of a LOOP",
  "ragged strip of a PRODUCT",
  "period",
  "blocks of columns that repeat",
  "blocks of columns that differ",
  "staged window",
  "window on the result",
  "one block in several windows",
  "more tasks than threads",
  "several steps",
];

/** Where every tensor is one block, only a ragged strip gives a step on one thread a second operation. */
export function featuresOf(tape: Int32Array, isDense: boolean, { tileRows, tileColumns }: Geometry): Set<string> {
  const found = new Set<string>();
  const note = (name: string, holds: unknown = true) => holds && found.add(name);

  const readBlocking = (plan: number) => {
    note(`${tape[plan + T.BLOCKING_DIRECT_ROWS] ? "direct" : "packed"} rows`);
    note(`${tape[plan + T.BLOCKING_DIRECT_COLUMNS] ? "direct" : "packed"} columns`);
    note(`${tape[plan + T.BLOCKING_IS_CONTIGUOUS] ? "contiguous" : "scattered"} result`);
    note("period", tape[plan + T.BLOCKING_PERIOD]);
    note("operand forecast", tape[tape[plan + T.BLOCKING_OPERAND_FORECAST] + T.FORECAST_LENGTH]);
    note("result forecast", tape[tape[plan + T.BLOCKING_RESULT_FORECAST] + T.FORECAST_LENGTH]);
    note("result past the caches", tape[tape[plan + T.BLOCKING_RESULT_FORECAST] + T.FORECAST_RATE] === T.BYPASSED);
    const columns = plan + T.BLOCKING_COLUMNS;
    if (tape[columns + T.GROUP_SIZE] > tape[columns + T.GROUP_BLOCK])
      note(`blocks of columns that ${tape[plan + T.BLOCKING_COLUMNS_REPEAT] ? "repeat" : "differ"}`);
    for (const name of ["ROWS", "COLUMNS", "DEPTH", "BATCH"]) {
      const group = plan + T[`BLOCKING_${name}`];
      note(`several blocks of ${name}`, tape[group + T.GROUP_SIZE] > tape[group + T.GROUP_BLOCK]);
    }
    note(`${tape[plan + T.BLOCKING_ROWS + T.GROUP_SIZE] % tileRows} rows beyond whole tiles`);
    note(`${tape[plan + T.BLOCKING_COLUMNS + T.GROUP_SIZE] % tileColumns} columns beyond whole tiles`);
  };

  note("several steps", tape[T.TAPE_STEP_COUNT] > 1);
  for (let number = 0, step = tape[T.TAPE_FIRST_STEP]; number < tape[T.TAPE_STEP_COUNT]; number++) {
    const [tasks, threads] = [tape[step + T.STEP_TASKS], tape[step + T.STEP_THREADS]];
    const count = tape[tasks + tape[tasks]];
    const isConjugated = tape[step + T.STEP_LEFT_IMAGINARY] < 0 || tape[step + T.STEP_RIGHT_IMAGINARY] < 0;
    note("threads", threads > 1);
    note("more tasks than threads", threads > 1 && tape[tasks] - 1 > threads);
    const windows = new Map<string, number>();
    for (let done = 0; done < count; done++) {
      const at = step + T.STEP_FIELDS + done * T.OPERATION_FIELDS;
      const kind = KINDS.find((name) => T[name] === tape[at + T.OPERATION_KIND]);
      if (!kind) throw new Error(`the tests do not know operations of kind ${tape[at + T.OPERATION_KIND]}`);
      note(kind);
      note(`${kind} conjugated`, isConjugated);
      note(`${kind} on threads`, threads > 1);
      if (kind === "LOOP" || kind === "PRODUCT") {
        const plan = tape[at + T.PAIR_PLAN];
        note(`${kind} negated`, tape[at + T.PAIR_SIGN] < 0);
        note(`${kind} accumulating`, tape[at + T.PAIR_ACCUMULATES]);
        note(`ragged strip of a ${kind}`, isDense && count > 1 && threads === 1);
        if (kind === "PRODUCT") readBlocking(plan);
        else note(`loop ${tape[plan + T.NEST_CORE] ? "with" : "without"} a core`);
      } else if (kind === "MULTIPLY") {
        const window = tape[at + T.MULTIPLY_WINDOW];
        note("MULTIPLY negated", tape[at + T.MULTIPLY_SIGN] < 0);
        note("MULTIPLY accumulating", tape[at + T.MULTIPLY_ACCUMULATES]);
        note(tape[window + T.WINDOW_IS_STAGED] ? "staged window" : "window on the result");
        if (tape[window + T.WINDOW_IS_GATHERED]) continue;
        const block = `${tape[window + T.WINDOW_ROW_SIDE]} ${tape[at + T.MULTIPLY_ROWS]}`;
        note("one block in several windows", (windows.get(block) ?? window) !== window);
        windows.set(block, window);
      }
    }
    step += T.STEP_FIELDS + count * T.OPERATION_FIELDS;
  }
  return found;
}
