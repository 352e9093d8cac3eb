import { BoundedCache } from "../bounded-cache.js";
import type { ScheduleStep } from "../schedule.js";
import { type BlockSigns, blockSigns, type SignedGroup } from "./block-signs.js";
import { groupBlocks } from "./groups.js";
import type { StepShape } from "./step-shape.js";

/** Which blocks of a step meet, and with what signs. Sizes do not enter, so it serves again after a truncation. */
export interface Meeting {
  readonly groups: readonly SignedGroup[];
  readonly signs: BlockSigns;
}

/** Weighed in about bytes. */
const meetings = new BoundedCache<string, Meeting>(2 ** 23, ({ groups, signs }) =>
  groups.reduce((sum, { result }) => sum + 400 + 12 * result.length, 1000 + 16 * (signs[0].length + signs[1].length)),
);

export function meetingOf(shape: StepShape, step: ScheduleStep, slotParity: (slot: number) => number): Meeting {
  const { sign = [], carried = [] } = step;
  const meet = (): Meeting => blockSigns(shape, groupBlocks(shape), sign, slotParity);
  if (shape.structures.every(({ blockCount }) => blockCount <= 1)) return meet();
  // Indices go by their numbers, so that steps of other networks find it too.
  const numberOf = (index: string): number => shape.variables.findIndex(({ name }) => name === index);
  let key = `${carried.map(numberOf)}`;
  for (const { structure, indices } of shape.slots) key += `|${structure.pattern.id}:${indices.map(numberOf)}`;
  for (const term of sign)
    key += `;${term.map((of) => (typeof of === "number" ? `p${slotParity(of)}` : numberOf(of)))}`;
  return meetings.obtain(key, meet);
}
