import { gatherBlocks } from "../blocks.js";
import { elementType } from "../element.js";
import { WickError } from "../errors.js";
import type { Scalar } from "../scalar.js";
import { bra, checkedCharge, ket, type Leg, type Space, space, toLegs } from "../space.js";
import { product, structureOf, symmetryOf } from "../structure.js";
import type { Charge } from "../symmetry.js";
import { Tensor } from "../tensor.js";
import { doubles, isFiniteValue, ScalarList } from "./doubles.js";

/** A tensor from a formula in the states of its legs. Its charge is that of its nonzero entries. */
export function tabulate(legs: readonly Leg[], entry: (states: readonly number[]) => number | Scalar): Tensor {
  const formula = new Formula(legs);
  while (!formula.isComplete) formula.add(entry(formula.nextStates()));
  return formula.tensor();
}

/** Takes the entries of a tensor one by one, in row-major order. */
export class Formula {
  private readonly legs: readonly Leg[];
  private readonly shape: readonly number[];
  private readonly count: number;
  private readonly list: ScalarList;
  private readonly states: number[];
  private at = 0;

  constructor(legs: readonly Leg[]) {
    this.legs = toLegs(legs);
    this.shape = this.legs.map(({ space }) => space.size);
    this.count = product(this.shape);
    this.list = new ScalarList(this.count);
    this.states = this.shape.map(() => 0);
  }

  get isComplete(): boolean {
    return this.at === this.count;
  }

  nextStates(): number[] {
    return this.states.slice();
  }

  add(value: number | Scalar): void {
    const { shape, states } = this;
    if (!isFiniteValue(value)) {
      throw new WickError("not-finite", `the formula gives no finite number for the entry [${states.join(", ")}]`);
    }
    this.list.set(this.at++, value);
    for (let leg = shape.length - 1; leg >= 0 && ++states[leg] === shape[leg]; leg--) states[leg] = 0;
  }

  tensor(): Tensor {
    const { complex, data, exponent } = this.list.collect();
    const type = elementType(complex, 64);
    const blocks = gatherBlocks({ type, shape: this.shape, data }, this.legs, "formula");
    return new Tensor(blocks.structure, type, blocks.data, exponent);
  }
}

/** Has the legs [ket, bra]. */
export function identity(space: Space): Tensor {
  const result = zeros([ket(space), bra(space)]);
  let at = 0;
  for (const { size } of space.sectors) {
    for (let state = 0; state < size; state++) result.data[at + state * (size + 1)] = 1;
    at += size * size;
  }
  return result;
}

/** The one state of a space of size one and charge zero, with the symmetry of `like`. */
export function vacuum({ symmetry }: Space): Tensor {
  const result = zeros([symmetry ? space(symmetry, [[symmetry.neutral, 1]]) : space(1)]);
  result.data[0] = 1;
  return result;
}

export function zeros(legs: readonly (Leg | Space)[], charge?: number | Charge): Tensor {
  const ownLegs = toLegs(legs);
  const symmetry = symmetryOf(ownLegs);
  const own = symmetry && charge !== undefined ? checkedCharge(symmetry, charge) : undefined;
  const structure = structureOf(ownLegs, own);
  return new Tensor(structure, "f64", doubles(structure.size));
}
