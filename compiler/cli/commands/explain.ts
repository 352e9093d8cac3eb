import type { Command } from "commander";
import type { ElementType } from "../../../runtime/element.js";
import { configure } from "../../../runtime/settings.js";
import { ket, space } from "../../../runtime/space.js";
import { checkProgram } from "../../compile.js";
import { formatEquation } from "../../ir/equation.js";
import type { Program } from "../../ir/nodes.js";
import { orderNetwork } from "../../network/order.js";
import { enableReplanning } from "../../network/replan.js";
import { explainKnown } from "../../report/known.js";
import { explainProgram, planProgram, symbolsOf } from "../../report/program.js";
import type { ProductReport, ProgramReport } from "../../report/report.js";
import { formatReports } from "../../report/text.js";
import { positionalKey } from "../array-files.js";
import { BuildCache } from "../build-cache.js";
import { suggest, usageError } from "../failure.js";
import { NETWORK_HELP, shapeOf, sizedNetwork } from "../network-argument.js";
import {
  type Assignments,
  asBytes,
  asOneFile,
  EVERY_LABEL,
  examples,
  jsonOption,
  setOption,
  sizeOption,
  typeOption,
} from "../options.js";
import { readPlanFile } from "../plan-file.js";
import { processFiles, stopOnErrors } from "../sources.js";
import { print, printJson } from "../terminal.js";

interface ExplainOptions {
  readonly set?: Assignments;
  readonly entry?: string;
  readonly size?: ReadonlyMap<string, number>;
  readonly type: ElementType;
  readonly plan?: string;
  readonly memory?: number;
  readonly json?: boolean;
}

const COLUMNS = `
Each step shows its cost in multiply-adds, the bytes of its result, its operands and its sign. Where a size is known only
at run time, these are polynomials in it, and the orders that could win are listed.`;

export function define(command: Command): void {
  const size = sizeOption();
  size.description = "sizes of an equation's labels, or of a program's unknown spaces: 8 for all, or X=64,D=4";
  command
    .description("show the order, costs, memory and signs of each product, and contract nothing")
    .argument("<subject>", `a .wick file, ${NETWORK_HELP}`)
    .addOption(setOption("give a param of a .wick file"))
    .option("--entry <name>", "only what this exported function of a .wick file uses")
    .addOption(size)
    .addOption(typeOption("the element type that bytes and time are counted in").default("f64"))
    .option("--plan <file>", "for a network, explain a plan that `wick plan --json` printed", asOneFile)
    .option("--memory <size>", "slice as a run under this cap would, such as 512MiB", asBytes)
    .addOption(jsonOption())
    .addHelpText("after", COLUMNS)
    .addHelpText(
      "after",
      examples(
        "wick explain model.wick --set D=6",
        "wick explain generic.wick --size X=64,D=4 --type c128",
        'wick explain "ab,bc,cd->ad" --size 1000 --memory 36MiB',
        "wick explain network.json --plan plan.json --json",
      ),
    )
    .action(explain);
}

async function explain(subject: string, options: ExplainOptions): Promise<void> {
  configure({ memory: options.memory });
  enableReplanning();
  const report = /\.wick$/i.test(subject)
    ? await explainFile(subject, options)
    : { products: [explainNetwork(subject, options)], factorisations: [] };
  if (options.json) printJson({ type: options.type, ...report });
  else print(formatReports(subject, report));
}

async function explainFile(file: string, options: ExplainOptions): Promise<ProgramReport> {
  if (options.plan) throw usageError(`--plan is for one network, and ${file} is a program`);
  const processed = await processFiles([file], options.set, checkProgram);
  stopOnErrors(processed);
  const [{ outcome }] = processed;
  if (!outcome.program) throw new Error("the checker gave neither a program nor an error");
  const program = planProgram(withEntry(outcome.program, options.entry, file), new BuildCache());
  const sizes = new Map([...(options.size ?? [])].map(([name, size]) => [name.normalize("NFC"), size]));
  const symbols = symbolsOf(program);
  for (const name of sizes.keys()) {
    if (name === EVERY_LABEL ? symbols.length > 0 : symbols.includes(name)) continue;
    if (symbols.length === 0)
      throw usageError(`every size in ${file} is known, so --size has no use`, "give a param with --set");
    throw usageError(
      `--size names '${name}', which is not an unknown size in ${file}`,
      suggest(name, symbols, "unknown sizes"),
    );
  }
  return explainProgram(program, (symbol) => sizes.get(symbol) ?? sizes.get(EVERY_LABEL), options);
}

function withEntry(program: Program, entry: string | undefined, file: string): Program {
  if (entry === undefined) return program;
  const names = program.procedures.flatMap(({ name, exported }) => (exported ? [name] : []));
  if (!names.includes(entry))
    throw usageError(`${file} exports no function '${entry}'`, suggest(entry, names, "exported functions"));
  return {
    ...program,
    procedures: program.procedures.map((own) => ({ ...own, exported: own.exported && own.name === entry })),
  };
}

function explainNetwork(argument: string, options: ExplainOptions): ProductReport {
  if (options.entry) throw usageError(`--entry names a function of a .wick file, and ${argument} is a network`);
  if (options.set) throw usageError(`--set gives a param of a .wick file, and ${argument} is a network`);
  const sized = sizedNetwork(argument, options.size);
  const factors = sized.inputs.map((indices, k) => ({ name: positionalKey(k), indices }));
  const network = { factors, output: sized.output };
  const legs = sized.inputs.map((labels) => shapeOf(labels, sized).map((size) => ket(space(size))));
  const plan = options.plan ? readPlanFile(options.plan, sized) : orderNetwork(network, legs);
  const explanation = explainKnown(network, legs, plan, { ...options, keepOrder: options.plan !== undefined });
  return { equation: formatEquation(network, "result"), tensors: factors.length, ...explanation };
}
