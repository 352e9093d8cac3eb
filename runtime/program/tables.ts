import { WickError } from "../errors.js";
import type { Scalar } from "../scalar.js";
import { split, tabulate } from "../shaping/index.js";
import { type Leg, space } from "../space.js";
import type { Tensor } from "../tensor.js";

type Nested = number | Scalar | readonly Nested[];

/** A plain tensor from lists that are nested `rank` deep. */
export function fromLists(lists: Nested, rank: number): Tensor {
  const shape: number[] = [];
  let level = [lists];
  while (shape.length < rank) {
    const rows = level as readonly (readonly Nested[])[];
    const size = rows[0]?.length ?? 0;
    const odd = rows.find(({ length }) => length !== size);
    if (odd)
      throw new WickError(
        "wrong-shape",
        `the rows of a tensor must be equally long, but they hold ${size} and ${odd.length} items`,
      );
    shape.push(size);
    level = rows.flat();
  }
  const entryAt = (states: readonly number[]): Nested =>
    level[states.reduce((at, state, leg) => at * shape[leg] + state, 0)];
  return tabulate(
    shape.map((size) => space(size).leg(0)),
    (states) => entryAt(states) as number | Scalar,
  );
}

/** `split`, where a leg that stays whole has no parts. */
export function splitLegs(tensor: Tensor, parts: readonly (readonly Leg[])[]): Tensor {
  return split(
    tensor,
    parts.map((own) => (own.length > 0 ? [...own] : undefined)),
  );
}
