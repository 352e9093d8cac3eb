import { type Command, InvalidArgumentError, Option } from "commander";
import { numberHint, parseBytes, parseInteger, parseReal } from "../../runtime/arguments-literals.js";
import { ELEMENTS } from "../../runtime/element.js";
import { BACKEND_NAMES, PRECISIONS, type Settings } from "../../runtime/settings.js";

/** The flags of every command that contracts. */
export interface ExecutionOptions extends Settings {
  readonly repeat: number;
  readonly json?: boolean;
}

/** What repeated `name=value` flags add up to. A later value wins. */
export type Assignments = ReadonlyMap<string, string>;

/** The key of a `--size` that names no label. */
export const EVERY_LABEL = "";

function numberFlag(
  parse: (text: string) => number | undefined,
  wanted: string,
  least = Number.NEGATIVE_INFINITY,
): (text: string) => number {
  return (text) => {
    const value = parse(text);
    if (value !== undefined && value >= least) return value;
    const hint = numberHint(text);
    throw new InvalidArgumentError(`Expected ${wanted}${hint ? ` (${hint})` : ""}.`);
  };
}

export const asSeed = numberFlag(parseInteger, "a whole number");
export const asCount = numberFlag(parseInteger, "a whole number from 1 up", 1);
export const asDistance = numberFlag(parseInteger, "a whole number from 0 up", 0);
export const asFraction = numberFlag(parseReal, "a number from 0 to 1", 0);
export const asSeconds = numberFlag(parseReal, "a positive number of seconds", Number.MIN_VALUE);
export const asBytes = numberFlag(parseBytes, "a size such as 512MiB or 2G");
export const asElements = numberFlag(parseInteger, "a number of elements such as 1000000 or 2^30", 1);
const asSize = numberFlag(parseInteger, "a size such as 8, or sizes by label such as i=8,j=4", 0);

/** Without this, a second file would silently replace the first. */
export function asOneFile(path: string, previous: string | undefined): string {
  if (previous !== undefined) throw new InvalidArgumentError("This flag takes one file, and was given twice.");
  if (path === "") throw new InvalidArgumentError("Expected the name of a file.");
  return path;
}

/** The ending keeps a slip from writing a page over a program or its data. */
export function asPage(path: string, previous: string | undefined): string {
  if (!/\.html?$/i.test(path)) throw new InvalidArgumentError("Expected the name of a page, which ends in .html.");
  return asOneFile(path, previous);
}

export function setOption(description: string): Option {
  return new Option("--set <name=value>", `${description} (repeatable)`).argParser<Assignments>((text, previous) => {
    const equals = text.indexOf("=");
    if (equals < 1) throw new InvalidArgumentError("Expected name=value, as in D=6.");
    return new Map(previous).set(text.slice(0, equals).trim(), text.slice(equals + 1));
  });
}

export function sizeOption(): Option {
  const description = "sizes for an equation's labels: 8 for all, or i=8,j=4 (repeatable)";
  return new Option("--size <sizes>", description).argParser<ReadonlyMap<string, number>>((text, previous) => {
    const sizes = new Map(previous);
    for (const item of text.split(",")) {
      const equals = item.indexOf("=");
      sizes.set(equals < 0 ? EVERY_LABEL : item.slice(0, equals).trim(), asSize(item.slice(equals + 1)));
    }
    return sizes;
  });
}

export function typeOption(description: string): Option {
  return new Option("--type <type>", description).choices(Object.keys(ELEMENTS));
}

export function threadsOption(): Option {
  return new Option("--threads <n>", "use at most this many threads").argParser(asCount);
}

export function jsonOption(): Option {
  return new Option("--json", "print one JSON object");
}

export function addExecutionOptions(command: Command): Command {
  const backend = new Option("--backend <name>", "the default is native, or wasm with no C compiler");
  return command
    .addOption(backend.choices(BACKEND_NAMES))
    .addOption(
      new Option("--precision <kind>", "single rounds the operands of products to f32 or c64").choices(PRECISIONS),
    )
    .addOption(threadsOption())
    .option("--memory <size>", "slice contractions to keep at most this much alive, such as 512MiB or 2G", asBytes)
    .option("--repeat <n>", "call this many times, and report the fastest", asCount, 1)
    .addOption(jsonOption());
}

export function examples(...lines: readonly string[]): string {
  return `\nExamples:\n${lines.map((line) => `  ${line}`).join("\n")}`;
}
