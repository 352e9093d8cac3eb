import { basename } from "node:path";
import { type Command, InvalidArgumentError, Option } from "commander";
import type { SizeHint } from "../../../runtime/arguments-types.js";
import type { ElementType } from "../../../runtime/element.js";
import { checkWritable, writeFiles } from "../../../runtime/files/write.js";
import { configure } from "../../../runtime/settings.js";
import { ket, space } from "../../../runtime/space.js";
import { formatEquation } from "../../ir/equation.js";
import { orderNetwork } from "../../network/order.js";
import { enableReplanning } from "../../network/replan.js";
import { explainKnown, type ReportOptions } from "../../report/known.js";
import type { ProductReport } from "../../report/report.js";
import { formatReports } from "../../report/text.js";
import { positionalKey } from "../array-files.js";
import { explainFile } from "../explain-file.js";
import { usageError } from "../failure.js";
import { NETWORK_HELP, shapeOf, sizedNetwork } from "../network-argument.js";
import {
  type Assignments,
  asBytes,
  asOneFile,
  asPage,
  examples,
  jsonOption,
  setOption,
  sizeOption,
  typeOption,
} from "../options.js";
import { readPlanFile } from "../plan-file.js";
import { programFile } from "../sources.js";
import { print, printJson } from "../terminal.js";

interface ExplainOptions {
  readonly set?: Assignments;
  readonly entry?: string;
  readonly size?: ReadonlyMap<string, number>;
  readonly scaling?: ReadonlyMap<string, SizeHint>;
  readonly type: ElementType;
  readonly plan?: string;
  readonly memory?: number;
  readonly html?: string | true;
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
    .argument("<subject>", `a .wick file, the name of an example, ${NETWORK_HELP}`)
    .addOption(setOption("give a param of a .wick file"))
    .option("--entry <name>", "only what this exported function of a .wick file uses")
    .addOption(size)
    .option(
      "--scaling <count=size^n>",
      "let a truncation's count grow with a size, as in chi=D^2 (repeatable)",
      asScaling,
    )
    .addOption(typeOption("the element type that bytes and time are counted in").default("f64"))
    .option("--plan <file>", "for a network, explain a plan that `wick plan --json` printed", asOneFile)
    .option("--memory <size>", "slice as a run under this cap would, such as 512MiB", asBytes)
    .addOption(jsonOption())
    .addOption(
      new Option("--html [file]", "draw it all on one page, which is printed if no file is named")
        .argParser(asPage)
        .conflicts("json"),
    )
    .addHelpText("after", COLUMNS)
    .addHelpText(
      "after",
      examples(
        "wick explain model.wick --set D=6",
        "wick explain model.wick --html plan.html",
        "wick explain generic.wick --size X=64,D=4 --type c128",
        'wick explain "ab,bc,cd->ad" --size 1000 --memory 36MiB',
        "wick explain network.json --plan plan.json --json",
      ),
    )
    .action(explain);
}

function asScaling(text: string, previous?: ReadonlyMap<string, SizeHint>): ReadonlyMap<string, SizeHint> {
  const [, count, symbol, power = "1"] = /^([^=^\s]+)=([^=^\s]+)(?:\^([1-9]))?$/.exec(text.normalize("NFC")) ?? [];
  if (!count) throw new InvalidArgumentError("Expected a count, a size and a power from 1 to 9, as in chi=D^2.");
  return new Map(previous).set(count, { symbol, power: Number(power), isCount: true });
}

async function explain(subject: string, options: ExplainOptions): Promise<void> {
  const { html, json } = options;
  if (typeof html === "string") checkWritable(html);
  configure({ memory: options.memory });
  enableReplanning();
  const file = programFile(subject);
  const isProgram = /\.wick$/i.test(file);
  if (isProgram && options.plan) throw usageError(`--plan is for one network, and ${subject} is a program`);
  const drawn = { ...options, draws: html !== undefined };
  const { report, sources } = isProgram
    ? await explainFile(file, drawn)
    : { report: { products: [explainNetwork(subject, drawn)], factorisations: [] }, sources: [] };
  if (html === undefined)
    return json ? printJson({ type: options.type, ...report }) : print(formatReports(subject, report));
  const { renderPage } = await import("../../report/page/index.js");
  const contents = renderPage({ title: basename(file), report, sources });
  if (html === true) process.stdout.write(contents);
  else writeFiles({ path: html, contents });
}

function explainNetwork(argument: string, options: ExplainOptions & ReportOptions): ProductReport {
  if (options.entry) throw usageError(`--entry names a function of a .wick file, and ${argument} is a network`);
  if (options.scaling)
    throw usageError(`--scaling is for the truncations of a .wick file, and ${argument} is a network`);
  if (options.set) throw usageError(`--set gives a param of a .wick file, and ${argument} is a network`);
  const sized = sizedNetwork(argument, options.size);
  const factors = sized.inputs.map((indices, k) => ({ name: positionalKey(k), indices }));
  const network = { factors, output: sized.output };
  const legs = sized.inputs.map((labels) => shapeOf(labels, sized).map((size) => ket(space(size))));
  const plan = options.plan ? readPlanFile(options.plan, sized) : orderNetwork(network, legs);
  const explanation = explainKnown(network, legs, plan, { ...options, keepOrder: options.plan !== undefined });
  return { equation: formatEquation(network, "result"), tensors: factors.length, ...explanation };
}
