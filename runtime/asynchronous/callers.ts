/** The primitives that call a closure, for closures that wait. The closure's calls are made in turn, in the usual order. */
import type { Applying } from "../applications.js";
import {
  type PartialSvdOptions,
  probing,
  repetitionFor,
  type Side,
  type UnformedMatrix,
} from "../factorisations/partial-svd.js";
import type { Decomposition } from "../factorisations/svd.js";
import { arnoldiSteps } from "../krylov/arnoldi.js";
import { cgSteps } from "../krylov/cg.js";
import { gmresSteps } from "../krylov/gmres.js";
import { lanczosSteps } from "../krylov/lanczos.js";
import type { Scalar } from "../scalar.js";
import { Formula } from "../shaping/construction.js";
import type { Leg } from "../space.js";
import type { Tensor } from "../tensor.js";
import { type Waiting, within } from "./waiting.js";

type Apply<Request = Tensor> = (request: Request) => Waiting<Tensor>;

export function* map<Item, Result>(items: readonly Item[], each: (item: Item) => Waiting<Result>): Waiting<Result[]> {
  const results: Result[] = [];
  for (const item of items) results.push(yield* each(item));
  return results;
}

export function* flatMap<Item, Result>(
  items: readonly Item[],
  each: (item: Item) => Waiting<readonly Result[]>,
): Waiting<Result[]> {
  return (yield* map(items, each)).flat();
}

export function* tabulate(
  legs: readonly Leg[],
  entry: (states: readonly number[]) => Waiting<number | Scalar>,
): Waiting<Tensor> {
  const formula = new Formula(legs);
  while (!formula.isComplete) formula.add(yield* entry(formula.nextStates()));
  return formula.tensor();
}

function* applied<Result, Request>(method: Applying<Result, Request>, apply: Apply<Request>): Waiting<Result> {
  for (let step = method.next(); ; step = method.next(yield* apply(step.value))) if (step.done) return step.value;
}

function solver<Options, Result>(
  steps: (vector: Tensor, options?: Options) => Applying<Result>,
): (apply: Apply, vector: Tensor, options?: Options) => Waiting<Result> {
  return (apply, vector, options) => applied(steps(vector, options), apply);
}

export const lanczos = /* @__PURE__ */ solver(lanczosSteps);
export const arnoldi = /* @__PURE__ */ solver(arnoldiSteps);
export const cg = /* @__PURE__ */ solver(cgSteps);
export const gmres = /* @__PURE__ */ solver(gmresSteps);

export function* partialSvd(
  matrix: Pick<UnformedMatrix, "columns"> & Record<Side, Apply>,
  options: PartialSvdOptions,
): Waiting<Decomposition> {
  const { sectors, repetition } = repetitionFor(matrix.columns, options);
  try {
    return yield* applied(probing(matrix.columns, sectors, options), ({ side, block }) =>
      within((stretch) => repetition.on(block, stretch), matrix[side](block)),
    );
  } finally {
    repetition.end();
  }
}
