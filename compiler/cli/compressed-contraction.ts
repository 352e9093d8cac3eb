/** `wick contract --chi`. */
import { type Command, Option } from "commander";
import type { Tensor } from "../../runtime/tensor.js";
import { compressNetwork } from "../compress/index.js";
import { findPlan, measurePlan } from "../plan/index.js";
import { type Measurements, measure } from "./execution.js";
import { usageError } from "./failure.js";
import { problemOf } from "./network-argument.js";
import type { SizedNetwork } from "./network-file.js";
import { asCount, asDistance, asFraction, type ExecutionOptions } from "./options.js";

export interface CompressionFlags {
  readonly chi?: number;
  readonly cutoff?: number;
  readonly early?: boolean;
  readonly gauge?: number;
}

export interface Contracted {
  readonly result: Tensor;
  readonly measured: Measurements;
  readonly log10Cost: number;
  readonly discardedWeight?: number;
}

export function addCompressionOptions(command: Command): Command {
  const chi = new Option("--chi <n>", "approximate, by truncating bonds to this many states");
  return command
    .addOption(chi.argParser(asCount).conflicts("plan"))
    .option("--cutoff <x>", "with --chi: also drop singular values below x times the largest", asFraction)
    .option("--early", "with --chi: truncate a bond as soon as it is too large, not just before it is used")
    .option("--gauge <n>", "with --chi: weigh a bond by the tensors up to n bonds away (default: 2)", asDistance);
}

export function checkCompressionFlags(flags: CompressionFlags & ExecutionOptions): void {
  if (flags.chi !== undefined && flags.backend === "gpu")
    throw usageError("--chi does not run on the gpu back end", "choose another back end, or contract exactly");
  const stray = (["cutoff", "early", "gauge"] as const).find((flag) => flags[flag] !== undefined);
  if (stray && flags.chi === undefined) throw usageError(`--${stray} has no meaning without --chi`, "add --chi N");
}

export async function contractCompressed(
  network: SizedNetwork,
  tensors: readonly Tensor[],
  keep: number,
  { cutoff, early, gauge, repeat }: CompressionFlags & ExecutionOptions,
): Promise<Contracted> {
  const { inputs, output } = network;
  const factors = inputs.map((indices, operand) => ({ name: `arr_${operand}`, indices }));
  const product = { factors, output, sums: [...new Set(inputs.flat())].filter((label) => !output.includes(label)) };
  const options = { keep, cutoff, gauge, late: early ? false : undefined };
  const { result, measured } = await measure(repeat, () => compressNetwork(product, tensors, options));
  const log10Cost = result.plan ? Math.log10(result.plan.cost) : exactCost(network);
  return { result: result.value, measured, log10Cost, discardedWeight: result.error };
}

function exactCost(network: SizedNetwork): number {
  const { problem } = problemOf(network);
  return measurePlan(problem, findPlan(problem, { objective: "time" })).log10Cost;
}
