import { BoundedCache } from "../bounded-cache.js";
import { WickError } from "../errors.js";
import { formatLegs, type Leg, space } from "../space.js";
import { product, symmetryOf } from "../structure.js";
import { type Charge, exchangeBit } from "../symmetry.js";

/** Where one choice of sectors on the parts lies in the fused leg. */
export interface Channel {
  readonly sector: number;
  readonly start: number;
  readonly size: number;
  readonly sign: number;
}

export interface Fusion {
  readonly leg: Leg;
  /** By the row-major number of the parts' sectors. A choice with no states has none. */
  readonly channels: readonly (Channel | undefined)[];
}

const fusions = new BoundedCache<string, Fusion>(2 ** 18, ({ channels }) => 16 + channels.length);

/** The canonical order of the sectors of a space that Wick makes. */
export function compareCharges(first: Charge, second: Charge): number {
  const at = first.findIndex((entry, position) => entry !== second[position]);
  return at < 0 ? 0 : first[at] - second[at];
}

export function fusionOf(parts: readonly Leg[]): Fusion {
  return fusions.obtain(String(parts.map(({ id }) => id)), () =>
    parts.length === 1 ? alone(parts[0]) : joined(parts),
  );
}

function alone(leg: Leg): Fusion {
  return { leg, channels: leg.space.sectors.map(({ size }, sector) => ({ sector, start: 0, size, sign: 1 })) };
}

/**
 * Two groups in the same written order must be nested before they close, and a part that points against the fused leg
 * closes the other way round. A fused bra pays for both, so that a fused ket has the plain entries.
 */
function joined(parts: readonly Leg[]): Fusion {
  const symmetry = symmetryOf(parts);
  if (!symmetry) {
    const size = product(parts.map((part) => part.space.size));
    return { leg: space(size).leg(0), channels: [{ sector: 0, start: 0, size, sign: 1 }] };
  }
  const flow = parts.find((part) => part.flow !== 0)?.flow ?? 0;
  if (flow !== 0 && parts.some((part) => part.flow === 0 && part.space.symmetry)) {
    throw new WickError("wrong-legs", `cannot fuse ${formatLegs(parts)}: the leg of a weight has no direction`, {
      hint: "fuse it with other such legs, or with plain ones",
    });
  }
  let choices = [{ charge: symmetry.neutral, size: 1, parity: 0, bit: 0 }];
  for (const part of parts) {
    const times = flow === 0 ? 1 : flow * part.flow;
    choices = choices.flatMap((before) =>
      part.space.sectors.map(({ charge, size, parity }) => ({
        charge: part.space.symmetry ? symmetry.combine(before.charge, charge, times) : before.charge,
        size: before.size * size,
        parity: before.parity ^ parity,
        bit: before.bit ^ exchangeBit(before.parity, parity) ^ (times < 0 ? exchangeBit(parity, parity) : 0),
      })),
    );
  }
  const byCharge = new Map<string, { charge: Charge; size: number }>();
  const placed = choices.map(({ charge, size, bit }) => {
    if (size === 0) return undefined;
    const sector = byCharge.get(String(charge)) ?? { charge, size: 0 };
    byCharge.set(String(charge), sector);
    sector.size += size;
    return { sector, start: sector.size - size, size, sign: flow < 0 && bit ? -1 : 1 };
  });
  const sectors = [...byCharge.values()].sort((a, b) => compareCharges(a.charge, b.charge));
  const numbers = new Map(sectors.map((sector, number) => [sector, number]));
  const list = sectors.map(({ charge, size }) => [charge, size] as const);
  return {
    leg: space(symmetry, list).leg(flow),
    channels: placed.map((channel) => channel && { ...channel, sector: numbers.get(channel.sector) as number }),
  };
}
