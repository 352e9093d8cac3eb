import { ELEMENTS } from "../element.js";
import { WickError } from "../errors.js";
import { allocate } from "../memory.js";
import { formatLegs, type Leg, toLegs } from "../space.js";
import { type Structure, structureOf } from "../structure.js";
import { Tensor } from "../tensor.js";
import { copyRun, forEachRun } from "./boxes.js";
import { type Channel, fusionOf } from "./fusion.js";

/**
 * Makes one leg of each group of `counts[g]` consecutive legs, with the direction of its first directed part.
 * Contracting two fused legs equals contracting their parts, if these were written in the same order.
 */
export function fuse(tensor: Tensor, counts: readonly number[]): Tensor {
  const { legs } = tensor;
  const total = counts.reduce((sum, count) => sum + count, 0);
  if (total !== legs.length || !counts.every((count) => Number.isInteger(count) && count >= 0)) {
    throw new WickError("wrong-legs", `cannot fuse ${legs.length} legs in groups of [${counts.join(", ")}]`);
  }
  let end = 0;
  const groups = counts.map((count) => {
    end += count;
    return legs.slice(end - count, end);
  });
  const fusedLegs = groups.map((group) => fusionOf(group).leg);
  return regroup(tensor, groups, structureOf(fusedLegs, tensor.charge), true);
}

/** The counts for legs that `fuse` leaves as they are. */
export function singleLegs(count: number): number[] {
  return Array.from({ length: count }, () => 1);
}

/** Undoes `fuse`. `parts` has the original legs of each leg, or nothing for one that stays. */
export function split(tensor: Tensor, parts: readonly (readonly Leg[] | undefined)[]): Tensor {
  const { legs } = tensor;
  if (parts.length !== legs.length) {
    throw new WickError("wrong-legs", `the tensor has ${legs.length} legs, but parts are given for ${parts.length}`);
  }
  const groups = legs.map((leg, position) => {
    const group = toLegs(parts[position] ?? [leg]);
    const fused = fusionOf(group).leg;
    if (fused.equals(leg)) return group;
    throw new WickError("wrong-legs", `cannot split the leg ${leg} into ${formatLegs(group)}, which fuse to ${fused}`);
  });
  return regroup(tensor, groups, structureOf(groups.flat(), tensor.charge), false);
}

/** Each block of the split tensor is one box of the fused one. */
function regroup(tensor: Tensor, groups: readonly (readonly Leg[])[], result: Structure, isFusing: boolean): Tensor {
  const { type, data, exponent } = tensor;
  const keepsOrder = groups.every((group) => group.length === 1 || group.every(({ space }) => !space.symmetry));
  if (keepsOrder) return new Tensor(result, type, data, exponent);
  const [fine, fused] = isFusing ? [tensor.structure, result] : [result, tensor.structure];
  const { width } = ELEMENTS[type];
  const moved = allocate(type, result.size, "a tensor");
  const fusions = groups.map(fusionOf);
  const box = { sectors: groups.map(() => 0), starts: groups.map(() => 0), extents: groups.map(() => 0) };
  let [fineAt, sign] = [0, 1];
  const move = (fusedAt: number, length: number): void => {
    if (isFusing) copyRun(moved, fusedAt, data, fineAt, length, sign);
    else copyRun(moved, fineAt, data, fusedAt, length, sign);
    fineAt += length;
  };
  const { sectors } = fine.blocks;
  for (let block = 0, at = 0; block < fine.blockCount; block++) {
    sign = 1;
    for (let group = 0; group < groups.length; group++) {
      let choice = 0;
      for (const { space } of groups[group]) choice = choice * space.sectors.length + sectors[at++];
      const channel = fusions[group].channels[choice] as Channel;
      box.sectors[group] = channel.sector;
      box.starts[group] = channel.start;
      box.extents[group] = channel.size;
      sign *= channel.sign;
    }
    forEachRun(fused, width, box, move);
  }
  return new Tensor(result, type, moved, exponent);
}
