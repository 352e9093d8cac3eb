/** The random vectors of a partial SVD. */
import { BoundedCache } from "../bounded-cache.js";
import { allocate } from "../memory.js";
import { Random } from "../random.js";
import { compareCharges } from "../shaping/fusion.js";
import { ket, type Leg, space } from "../space.js";
import { type Structure, structureOf, symmetryOf } from "../structure.js";
import type { Charge, Symmetry } from "../symmetry.js";
import { Tensor } from "../tensor.js";
import type { Layout } from "./layout.js";
import { chargeKey } from "./unfolding.js";

const FEWEST_PROBES = 4;
/** A sector is short of probes if it has under this part of the oversampling that was asked for. */
const LEAST_OVERSAMPLING = 2 / 3;

/**
 * How many probes each sector gets. They start with shares of `count` that follow their sizes. Any one may hold all the
 * leading values, so one that turns out short gets the whole count.
 */
export class ProbeSectors {
  private readonly symmetry: Symmetry | undefined;
  private readonly sectors: { readonly charge: Charge; readonly states: number; probes: number }[];

  constructor(
    private readonly columns: readonly Leg[],
    private readonly count: number,
  ) {
    this.symmetry = symmetryOf(columns);
    const all = columns.reduce((total, leg) => total * leg.space.size, 1);
    const sizes: [Charge, number][] = this.symmetry ? balancingSectors(this.symmetry, columns) : [[[], all]];
    this.sectors = sizes.map(([charge, states]) => ({
      charge,
      states,
      probes: states <= count ? states : Math.min(count, Math.max(FEWEST_PROBES, Math.round((count * states) / all))),
    }));
  }

  get spansColumns(): boolean {
    return this.sectors.every(({ states, probes }) => probes === states);
  }

  /** The tensor Z[k, columns...]. */
  draw(seed: number): Tensor {
    const { symmetry, sectors } = this;
    const sizes = sectors.map(({ charge, probes }) => [charge, probes] as const);
    const own = symmetry ? space(symmetry, sizes) : space(sectors[0].probes);
    return randomProbes(structureOf([ket(own), ...this.columns]), seed);
  }

  /** Takes how many values each matrix of a projection [k, columns...] keeps, and says whether a sector was short. */
  widen({ groups, structure }: Layout, kept: readonly number[], oversampling: number): boolean {
    const keptOf = new Map(
      groups.map(({ charge }, at) => [
        chargeKey(this.symmetry?.combine(charge, structure.charge, -1) ?? charge),
        kept[at],
      ]),
    );
    const short = this.sectors.filter(({ charge, states, probes }) => {
      const own = keptOf.get(chargeKey(charge)) ?? 0;
      return probes < Math.min(states, this.count) && probes <= own * (1 + LEAST_OVERSAMPLING * oversampling);
    });
    for (const sector of short) sector.probes = this.count;
    return short.length > 0;
  }
}

/** How many states of the legs each charge on a ket would make neutral. */
function balancingSectors(symmetry: Symmetry, legs: readonly Leg[]): [Charge, number][] {
  let sectors: [Charge, number][] = [[symmetry.neutral, 1]];
  for (const { space, flow } of legs) {
    const onward = new Map<string, [Charge, number]>();
    for (const [before, states] of sectors) {
      for (const { charge, size } of space.sectors) {
        const sum = flow === 0 ? before : symmetry.combine(before, charge, -flow);
        if (size > 0) onward.set(String(sum), [sum, (onward.get(String(sum))?.[1] ?? 0) + states * size]);
      }
    }
    sectors = [...onward.values()];
  }
  return sectors.sort(([a], [b]) => compareCharges(a, b));
}

/** Weighed in numbers. An iteration asks for the same ones at every step. */
const probeData = new BoundedCache<string, Float32Array>(2 ** 20, ({ length }) => 100 + length);

/** Uniform and never zero. They are real and single, so that the products have the type of M. */
function randomProbes(structure: Structure, seed: number): Tensor {
  const draw = (): Float32Array => {
    const data = allocate("f32", structure.size, "the probes of a partial SVD") as Float32Array;
    const stream = new Random(seed);
    for (let at = 0; at < data.length; at++) data[at] = ((stream.uint32() >> 9) + 0.5) / 2 ** 22;
    return data;
  };
  const data = structure.size > 2 ** 19 ? draw() : probeData.obtain(`${seed} ${structure.size}`, draw).slice();
  return new Tensor(structure, "f32", data);
}
