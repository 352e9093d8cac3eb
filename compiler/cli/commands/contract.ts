import { resolve } from "node:path";
import { type Command, Option } from "commander";
import { computed } from "../../../runtime/asynchronous/products.js";
import { start } from "../../../runtime/asynchronous/waiting.js";
import { contraction } from "../../../runtime/contraction.js";
import type { DenseArray } from "../../../runtime/dense.js";
import { commonType, ELEMENTS, type ElementType, elementType, isComplex } from "../../../runtime/element.js";
import { inRange, largestMagnitude, timesPowerOfTwo } from "../../../runtime/exponent.js";
import { checkWritable, type OutputFile, writeFiles } from "../../../runtime/files/write.js";
import { checkAddressable, memoryCap } from "../../../runtime/memory.js";
import { fit, fitOrder, scheduleOf } from "../../../runtime/slicing/fit.js";
import { product } from "../../../runtime/structure.js";
import { Tensor } from "../../../runtime/tensor.js";
import { parseEquation, readSubscripts } from "../../einsum/equation.js";
import { findPlan, measurePlan } from "../../plan/index.js";
import { arrayFile, positionalKey } from "../array-files.js";
import {
  addCompressionOptions,
  type CompressionFlags,
  type Contracted,
  checkCompressionFlags,
  contractCompressed,
} from "../compressed-contraction.js";
import { applySettings, formatMeasurements, measure } from "../execution.js";
import { usageError } from "../failure.js";
import { isEquation, NETWORK_HELP, problemOf, shapeOf, sizedNetwork } from "../network-argument.js";
import { readNetworkFile, type SizedNetwork } from "../network-file.js";
import { checkShapes, convertedTo, randomInputs, readInputs } from "../network-inputs.js";
import { outlineOf, planOfFit } from "../network-outline.js";
import {
  addExecutionOptions,
  asOneFile,
  asSeed,
  type ExecutionOptions,
  examples,
  sizeOption,
  typeOption,
} from "../options.js";
import { readPlanFile } from "../plan-file.js";
import { denseInRange } from "../result-arrays.js";
import { resultJson } from "../result-json.js";
import { resultText } from "../result-text.js";
import { print, printJson, tell } from "../terminal.js";

interface ContractOptions extends ExecutionOptions, CompressionFlags {
  readonly in?: string;
  readonly random?: number;
  readonly type?: ElementType;
  readonly size?: ReadonlyMap<string, number>;
  readonly saveInputs?: string;
  readonly out?: string;
  readonly plan?: string;
}

export function define(command: Command): void {
  command
    .description("contract a network file or an einsum equation")
    .argument("<network>", NETWORK_HELP)
    .option("--in <file>", "a .npz file with the tensors as arr_0, arr_1, ...", asOneFile)
    .addOption(new Option("--random <seed>", "use seeded random tensors").argParser(asSeed).conflicts("in"))
    .addOption(typeOption("the element type; the default is that of --in, or f64"))
    .addOption(sizeOption().conflicts("in"))
    .option("--save-inputs <file>", "save the input tensors in a .npz file", asOneFile)
    .option("--out <file>", "save the result in a .npy file", asOneFile)
    .option("--plan <file>", "follow a plan that `wick plan --json` printed", asOneFile);
  addExecutionOptions(addCompressionOptions(command))
    .addHelpText(
      "after",
      examples(
        'wick contract "ij,jk->ik" --in matrices.npz --out product.npy',
        'wick contract "ab,bc,ca->" --size 64 --random 1 --type c128',
        "wick contract network.json --random 1 --plan plan.json --save-inputs inputs.npz --json",
        "wick contract lattice.json --in tensors.npz --chi 16",
      ),
    )
    .action(contract);
}

async function contract(argument: string, options: ContractOptions): Promise<void> {
  checkCompressionFlags(options);
  checkOutputs(options);
  await applySettings(options);
  const { network, arrays } = loadNetwork(argument, options);
  const given = arrays.map((array) => array.type).reduce(commonType);
  const type = options.precision === "single" ? elementType(isComplex(given), 32) : given;
  checkResultFits(network, type);
  const tensors = arrays.map((array) => convertedTo(type, array));
  const { measured, log10Cost, discardedWeight, ...contracted } =
    options.chi === undefined
      ? await contractExactly(network, tensors, options)
      : await contractCompressed(network, tensors, options.chi, options);
  const result = withExponentFolded(contracted.result);
  const totals = { log10Cost, log10Norm: log10Norm(result), discardedWeight };
  writeFiles(...outputFiles(tensors, result, options));
  if (options.json) {
    printJson({ ...resultJson(result), ...measured, ...totals });
    return;
  }
  print(resultText(result));
  const size = totals.log10Norm === null ? "0" : `10^${totals.log10Norm.toFixed(3)}`;
  const discarded = discardedWeight === undefined ? "" : `, discarded weight ${Number(discardedWeight.toPrecision(3))}`;
  tell(`${formatMeasurements(measured)}, cost 10^${log10Cost.toFixed(3)}, norm ${size}${discarded}`);
}

async function contractExactly(
  network: SizedNetwork,
  tensors: readonly Tensor[],
  options: ContractOptions,
): Promise<Contracted> {
  const { problem } = problemOf(network);
  const plan = options.plan ? readPlanFile(options.plan, network) : findPlan(problem, { objective: "time" });
  const fitted = (options.plan ? fitOrder : fit)(outlineOf(network, plan, tensors[0].type), memoryCap());
  const call = contraction(scheduleOf(fitted));
  const timed = await measure(
    options.repeat,
    () => (options.backend === "gpu" ? start(computed(call, ...tensors)) : call(...tensors)),
    (earlier) => earlier.dispose(),
  );
  return { ...timed, log10Cost: measurePlan(problem, planOfFit(fitted)).log10Cost };
}

function checkOutputs({ out, saveInputs }: ContractOptions): void {
  if (out && saveInputs && resolve(out) === resolve(saveInputs)) {
    throw usageError(`--out and --save-inputs both name ${out}`);
  }
  for (const path of [out, saveInputs]) if (path) checkWritable(path);
}

function loadNetwork(argument: string, options: ContractOptions): { network: SizedNetwork; arrays: Tensor[] } {
  if (options.random !== undefined) {
    const network = sizedNetwork(argument, options.size);
    return { network, arrays: randomInputs(network, options.random, options.type ?? "f64") };
  }
  if (!options.in) throw usageError("there are no tensors to contract", "give --in FILE.npz, or --random SEED");
  if (isEquation(argument)) {
    const arrays = readInputs(options.in, readSubscripts(argument).inputs.length, options.type);
    const shapes = arrays.map(({ shape }) => shape);
    return { network: parseEquation(argument, shapes), arrays };
  }
  const network = readNetworkFile(argument);
  const arrays = readInputs(options.in, network.inputs.length, options.type);
  checkShapes(network, arrays, options.in);
  return { network, arrays };
}

/** No plan can help such a result, so it is refused before the search. */
function checkResultFits(network: SizedNetwork, type: ElementType): void {
  checkAddressable("the result", type, product(shapeOf(network.output, network)));
}

/** Overwrites the data if the values fit their type, since saving them would otherwise take a copy. */
function withExponentFolded(result: Tensor): Tensor {
  const { structure, type, data, exponent } = result;
  if (exponent === 0 || !inRange(largestMagnitude(data), exponent, ELEMENTS[type].maxExponent)) return result;
  for (let at = 0; at < data.length; at++) data[at] = timesPowerOfTwo(data[at], exponent);
  return new Tensor(structure, type, data);
}

/** In double precision and with no memory of its own, so that reporting cannot fail where contracting did not. */
function log10Norm({ data, exponent }: Tensor): number | null {
  const scale = largestMagnitude(data) || 1;
  let squares = 0;
  for (let at = 0; at < data.length; at++) squares += (data[at] / scale) ** 2;
  return squares === 0 ? null : Math.log10(squares) / 2 + Math.log10(scale) + exponent * Math.log10(2);
}

function* outputFiles(inputs: readonly Tensor[], result: Tensor, options: ContractOptions): Iterable<OutputFile> {
  const byPosition = (tensors: readonly Tensor[], name: string): Map<string, DenseArray> =>
    new Map(tensors.map((tensor, k) => [positionalKey(k), denseInRange(tensor, name)]));
  if (options.saveInputs) yield arrayFile(options.saveInputs, byPosition(inputs, "an input"), ".npz");
  if (options.out) yield arrayFile(options.out, byPosition([result], "the result"), ".npy");
}
