import { Odometer } from "../slicing/odometer.js";
import type { ProgressListener } from "../slicing/progress.js";
import { reporter } from "../slicing/slices.js";
import { copier } from "../slicing/window.js";
import type { BoundSlices } from "./bound-product.js";
import type { Launch, Program } from "./commands.js";
import { cutting, SLICE } from "./kernels/windows.js";
import type { ProductRun } from "./product-run.js";
import type { SliceTotal } from "./totals.js";
import type { DeviceValue } from "./workspace.js";

/** An operand that the host cuts. */
export interface StreamedOperand {
  /** Throws if the tensor was disposed while the product waited. */
  data(): Float32Array;
  readonly gauge: number;
  /** Holds one piece on its way. */
  readonly piece: Float32Array;
}

/** The host waits for the device after so many launches, which bounds the queue and keeps the progress true. */
const MOST_QUEUED = 512;
/** The programs that are kept on the device, for so many combinations of stretches. */
const MOST_PROGRAMS = 64;

/** Runs the body of a product once for each slice, and hands each result to the total. */
export async function runSlices(
  run: ProductRun,
  operands: readonly (DeviceValue | StreamedOperand)[],
  total: SliceTotal,
  listener: ProgressListener | undefined,
): Promise<void> {
  const { workspace, bound, sliceWords } = run;
  const { commands, gauges } = workspace;
  const { body } = bound.placement.fit.footprint;
  const { cutInputs, stretches, openCount } = bound.slices;
  const slice = { at: sliceWords.at, digits: stretches.length };
  const cut = cutInputs.map(({ position, digit }) => {
    const slot = body.inputs[position];
    return { digit, whole: operands[slot], piece: run.valueIn(slot).buffer };
  });
  const launchesOf = ({ steps, inputs, result }: BoundSlices): Launch[] => [
    ...cut.flatMap(({ whole, piece }, input) =>
      "buffer" in whole ? [{ task: cutting(inputs[input], slice), buffers: [gauges, whole.buffer, piece] }] : [],
    ),
    ...run.launchesOf(body, steps),
    ...total.launchesOf(result, slice),
  ];
  const programs = new Map<string, Program>();
  const dropPrograms = (): void => {
    for (const { tables } of programs.values()) for (const table of tables) commands.retire(table);
    programs.clear();
  };

  const odometer = new Odometer(stretches);
  const report = reporter(odometer, listener);
  const state = new Int32Array(sliceWords.count);
  let queued = 0;
  commands.submit();
  while (!odometer.isFinished) {
    const current = bound.cut(odometer.stretch);
    if (current.kind === "empty") {
      odometer.skipStretch(current.digit);
      continue;
    }
    const key = String(odometer.stretch);
    if (!programs.has(key) && programs.size === MOST_PROGRAMS) dropPrograms();
    const program = programs.get(key) ?? (await commands.program(launchesOf(current)));
    programs.set(key, program);

    const { along, movedFrom } = odometer;
    const isFirst = movedFrom < openCount;
    state[SLICE.IS_FIRST] = Number(isFirst);
    state.set(along, SLICE.WORDS);
    commands.write(gauges, 4 * sliceWords.at, state);
    let hasUploaded = false;
    for (const [input, { digit, whole, piece }] of cut.entries()) {
      if ("buffer" in whole || digit < movedFrom) continue;
      current.inputs[input].walk(along, copier(whole.data(), whole.piece));
      commands.write(piece, 0, whole.piece);
      hasUploaded = true;
    }
    commands.run(program);
    await total.take(current, along, isFirst);
    queued += program.dispatches.length;
    // Uploads that wait in the queue would hold memory that the cap does not count.
    if (hasUploaded || queued > MOST_QUEUED) {
      await commands.drain();
      queued = 0;
    }
    report?.();
    odometer.markSeen();
    odometer.advance();
  }
  dropPrograms();
}
