import { existsSync } from "node:fs";
import type { Command } from "commander";
import type { Values } from "../../../runtime/arguments.js";
import { WickError } from "../../../runtime/errors.js";
import { checkWritable, writeFiles } from "../../../runtime/files/write.js";
import { shippedNames } from "../../wick-files.js";
import { argumentFromText, hasTextForm } from "../arguments-from-text.js";
import { applySettings, formatMeasurements, measure } from "../execution.js";
import { suggest, usageError } from "../failure.js";
import {
  type Assignments,
  addExecutionOptions,
  asOneFile,
  asPage,
  type ExecutionOptions,
  examples,
  setOption,
} from "../options.js";
import { type Entry, loadProgram, type Program } from "../program.js";
import { resultJson } from "../result-json.js";
import { resultText } from "../result-text.js";
import { programFile, rejectUnknownNames } from "../sources.js";
import { print, printJson, tell } from "../terminal.js";

interface RunOptions extends ExecutionOptions {
  readonly entry: string;
  readonly set?: Assignments;
  readonly in?: string;
  readonly out?: string;
  readonly profile?: boolean;
  readonly report?: string;
}

export function define(command: Command): void {
  command
    .description("build a program and call one of its functions")
    .argument("<file>", "a .wick file, or the name of an example")
    .option("--entry <name>", "the exported function to call", "main")
    .addOption(setOption("give a param, or a scalar, string or graph-file argument"))
    .option("--in <file>", "a .npz file with tensors by argument name", asOneFile)
    .option("--out <file>", "save the results by field name in a .npz file", asOneFile)
    .option("--profile", "measure the time of each line")
    .option("--report <file>", "write a page with the result, plots of what was recorded, and the plans", asPage);
  addExecutionOptions(command)
    .addHelpText(
      "after",
      examples(
        "wick run ising-trg --profile --report run.html",
        "wick run model.wick --set D=6 --set beta=0.4",
        "wick run model.wick --entry energy --in state.npz --out results.npz",
        "wick run model.wick --backend js --repeat 10 --json",
      ),
    )
    .action(run);
}

async function run(given: string, options: RunOptions): Promise<void> {
  const file = programFile(given);
  if (/^[\w-]+$/.test(file) && !existsSync(file))
    throw usageError(`there is no file or example '${file}'`, suggest(file, shippedNames("examples"), "examples"));
  const assignments = options.set ?? new Map<string, string>();
  if (options.out) checkWritable(options.out);
  const observer =
    options.profile || options.report ? new (await import("../observer.js")).Observer(options) : undefined;
  await applySettings(options);
  const program = await loadProgram(file, assignments, {
    async: options.backend === "gpu",
    profile: options.profile,
    standIns: observer?.standIns,
  });
  const entry = findEntry(program, options.entry, file);
  const names = new Set([...program.params, ...entry.parameters.map(({ name }) => name)]);
  rejectUnknownNames(assignments, [...names], "params and arguments");
  const accepted = entry.accept(await gatherArguments(entry, assignments, options.in));
  const { result, measured } = await measure(options.repeat, () => {
    observer?.reset();
    return entry.call(accepted);
  });
  if (options.out) await save(result, options.out);
  if (options.json) printJson({ ...resultJson(result), ...measured, profile: observer?.profile(program) });
  else {
    print(resultText(result));
    tell(formatMeasurements(measured));
    observer?.tellProfile(program);
  }
  await observer?.writeReport(program, resultText(result), formatMeasurements(measured));
}

function findEntry({ entries }: Program, name: string, file: string): Entry {
  const entry = entries.get(name);
  if (entry) return entry;
  const hint =
    entries.size > 0
      ? `choose one with --entry; ${suggest(name, [...entries.keys()], "exported functions")}`
      : `declare it as: export fn ${name}(...) { ... }`;
  throw new WickError("unknown-entry", `${file} exports no function '${name}'`, { hint });
}

/** `--set` wins over the file. Code for array files loads only when there is one, which keeps small runs quick. */
async function gatherArguments(entry: Entry, assignments: Assignments, path?: string): Promise<object> {
  const given = new Map<string, unknown>();
  for (const parameter of entry.parameters) {
    const text = assignments.get(parameter.name);
    if (text !== undefined) given.set(parameter.name, argumentFromText(parameter, text));
  }
  const open = entry.parameters.filter(({ name }) => !given.has(name));
  if (path) {
    const { withInputArrays } = await import("../array-files.js");
    const { argumentsFromArrays } = await import("../arguments-from-arrays.js");
    for (const [name, value] of withInputArrays(path, (arrays) => argumentsFromArrays(open, arrays))) {
      given.set(name, value);
    }
  }
  const missing = open.find((parameter) => !parameter.default && !given.has(parameter.name));
  if (!missing) return Object.fromEntries(given);
  const hint = hasTextForm(missing.type)
    ? `give it with --set ${missing.name}=${missing.type.kind === "graph" ? "FILE" : "VALUE"}`
    : `save it with numpy.savez("inputs.npz", ${missing.name}=...), and add --in inputs.npz`;
  throw new WickError("missing-argument", `the argument '${missing.name}' of '${entry.name}' is missing`, { hint });
}

async function save(result: Values, path: string): Promise<void> {
  const { arrayFile } = await import("../array-files.js");
  const { resultArrays } = await import("../result-arrays.js");
  writeFiles(arrayFile(path, resultArrays(result), ".npz"));
}
