/** The loops that `StepShape.listLoops` has listed last, innermost first. A block has under 32 legs of several states. */
export const loops = new Int32Array(96);

const LOOP_FIELDS = 3;

/** Writes the offsets that the loops before `end` reach, times `scale` and from `first`, into a table. */
export function writeOffsets(table: Int32Array, at: number, first: number, scale: number, end: number): void {
  if (end === 0) {
    table[at] = first;
    return;
  }
  const loop = end - LOOP_FIELDS;
  const length = loops[loop];
  const step = scale * loops[loop + 1];
  const spacing = loops[loop + 2];
  for (let turn = 0; turn < length; turn++) {
    if (loop === 0) table[at + turn * spacing] = first + turn * step;
    else writeOffsets(table, at + turn * spacing, first + turn * step, scale, loop);
  }
}
