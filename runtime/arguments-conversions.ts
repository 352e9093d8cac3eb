/** What a module names in the types of its parameters, to take a host's values as graphs, operators and random streams. */
import { isScalarLike } from "./arguments-check.js";
import type { Graph } from "./graphs/graph.js";
import { fromGraphology, isGraphology } from "./graphs/graphology.js";
import { Operator } from "./operators/operator.js";
import { Random } from "./random.js";

export function asGraph(value: unknown, path: string): Graph | undefined {
  return isGraphology(value) ? fromGraphology(value, `argument '${path}'`) : undefined;
}

export function asOperator(value: unknown): Operator | undefined {
  return isScalarLike(value) ? Operator.of(value) : undefined;
}

export function asRandom(seed: unknown): Random | undefined {
  return Number.isSafeInteger(seed) ? new Random(seed as number) : undefined;
}
