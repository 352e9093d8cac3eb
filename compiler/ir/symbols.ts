import type { SizeHint } from "../../runtime/arguments-types.js";
import type { SymbolicProblem } from "../plan/cost/polynomial.js";
import { labelProblem } from "../plan/index.js";
import type { Product } from "./nodes.js";

export interface Symbolic {
  readonly problem: SymbolicProblem;
  /** The index of each label. */
  readonly labels: readonly string[];
  /** The name of each symbol. */
  readonly symbols: readonly string[];
}

/** A size that is known only at run time is named by the count that it was truncated to, by its space, or else by its index. */
export function symbolicProblemOf({ network: { factors, output }, legs }: Product): Symbolic {
  const { problem, labels } = labelProblem({ inputs: factors.map(({ indices }) => indices), output }, () => 1);
  const known = new Map<number, number>();
  const variables = new Map<number, SizeHint>();
  problem.inputs.forEach((own, factor) => {
    for (const [position, leg] of legs[factor].entries()) {
      if (leg.space) known.set(own[position], leg.space.size);
      else if (leg.size) variables.set(own[position], leg.size);
      else if (leg.variable !== undefined && !variables.has(own[position]))
        variables.set(own[position], { symbol: leg.variable, power: 1 });
    }
  });
  const spaceNames = new Set([...variables.values()].map(({ symbol }) => symbol));
  const symbols: string[] = [];
  const sizes = labels.map((index, label) => {
    const size = known.get(label);
    if (size !== undefined) return size;
    const { symbol: name, power } = variables.get(label) ?? {
      symbol: spaceNames.has(index) ? `dim(${index})` : index,
      power: 1,
    };
    if (!symbols.includes(name)) symbols.push(name);
    return { symbol: symbols.indexOf(name), ...(power > 1 && { power }) };
  });
  return { problem: { ...problem, sizes, symbols: symbols.length }, labels, symbols };
}
