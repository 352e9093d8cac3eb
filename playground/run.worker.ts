/** Calls `main`. Each run has a new worker, so that it can be stopped at any point. */
import { argumentFromText } from "../compiler/cli/arguments-from-text.js";
import { resultText } from "../compiler/cli/result-text.js";
import { formatSeconds } from "../compiler/cli/terminal.js";
import * as dynamic from "../compiler/dynamic.js";
import { staticLegs } from "../compiler/ir/nodes.js";
import { enableReplanning } from "../compiler/network/replan.js";
import * as reverse from "../compiler/reverse.js";
import { entryPointOf } from "../runtime/arguments.js";
import type { ValueType } from "../runtime/arguments-types.js";
import { host } from "../runtime/browser/host.js";
import * as runtime from "../runtime/index.js";
import { offer, send } from "./remote.js";

export interface Outcome {
  readonly result: string;
  readonly summary: string;
}

const ENTRIES: Record<string, object> = { "wick/runtime": runtime, "wick/dynamic": dynamic, "wick/reverse": reverse };

function run(commonjs: string, given: Readonly<Record<string, string>>): Outcome {
  const printed: string[] = [];
  Object.assign(host(), { status: (note: string) => send({ note }), print: (line: string) => printed.push(line) });
  enableReplanning();
  const exports: Record<string, unknown> = { "#origin": "playground" };
  const require = (name: string): object => {
    if (Object.hasOwn(ENTRIES, name)) return ENTRIES[name];
    throw new Error(`the playground cannot load "${name}" for an extern`);
  };
  new Function("exports", "require", commonjs)(exports, require);
  const main = entryPointOf(exports.main);
  if (!main) throw new Error("there is nothing to run: write export fn main(...) { ... }");
  let seed = 0;
  const values = main.parameters.map((parameter) => {
    const text = Object.hasOwn(given, parameter.name) ? given[parameter.name] : "";
    const value = text
      ? argumentFromText(parameter, text)
      : parameter.default
        ? undefined
        : randomOf(parameter.type, () => ++seed);
    return [parameter.name, value];
  });
  const accepted = main.accept(Object.fromEntries(values));
  const started = performance.now();
  const result = resultText(main.call(accepted) as Parameters<typeof resultText>[0]);
  const summary = `${formatSeconds((performance.now() - started) / 1000)} on ${runtime.activeBackend()}`;
  return { result: [...printed, result].join("\n"), summary };
}

/** A page has no files to take tensors from. Undefined for any other type. */
function randomOf(type: ValueType, nextSeed: () => number): unknown {
  if (type.kind === "tuple") return type.elements.map((element) => randomOf(element, nextSeed));
  const legs = type.kind === "tensor" ? staticLegs({ legs: [type.legs] })?.[0] : undefined;
  return legs && runtime.random(legs, { seed: nextSeed() });
}

const methods = { run };

export type Runner = typeof methods;

offer(methods);
