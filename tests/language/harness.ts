import { compileFunction } from "node:vm";
import { expect } from "vitest";
import { compile, renderDiagnostics } from "../../compiler/compile.js";
import * as dynamic from "../../compiler/dynamic.js";
import * as reverse from "../../compiler/reverse.js";
import { checkSource } from "../../dsl/check/index.js";
import * as runtime from "../../runtime/index.js";

// The tests run on the js back end, so that each small program does not start a C compiler.
runtime.configure({ backend: "js" });

/** Two lines, so that a test's own text starts on line 3. */
export const parity = "symmetry F = Z2(p) swap p\nspace V = F { 0: 3, 1: 1 }\n";

export async function compiled(source, options = {}) {
  const { module, diagnostics } = await compile(source, { file: "test.wick", ...options });
  if (!module) throw new Error(renderDiagnostics(diagnostics, source));
  return module;
}

export async function load(source, options = {}) {
  const exports = {};
  const modules = { "wick/runtime": runtime, "wick/dynamic": dynamic, "wick/reverse": reverse };
  compileFunction((await compiled(source, options)).commonjs(), ["exports", "require"])(
    exports,
    (name) => modules[name],
  );
  return exports;
}

export const run = async (source, args, options) => (await load(source, options)).main(args);

/** Each diagnostic as its code, its line and the text that it marks. */
export function errors(source, params) {
  return checkSource(source, { params }).diagnostics.map(({ code, span }) => [
    code,
    span.line,
    source.slice(span.start, span.end),
  ]);
}

export function thrown(action) {
  try {
    action();
  } catch (error) {
    expect(error).toBeInstanceOf(runtime.WickError);
    return error;
  }
  throw new Error("nothing was thrown");
}

function flat(value) {
  if (value instanceof runtime.Tensor) return flat(value.toArray());
  if (Array.isArray(value)) return value.flatMap(flat);
  return typeof value === "number" ? [value, 0] : [value.re, value.im];
}

export function expectClose(actual, wanted, relative = 1e-12) {
  const [got, expected] = [flat(actual), flat(wanted)];
  expect(got.length).toBe(expected.length);
  const scale = Math.max(...expected.map(Math.abs));
  expect(scale, "a comparison with zero would show nothing").toBeGreaterThan(0);
  expect(Math.max(...got.map((entry, k) => Math.abs(entry - expected[k])))).toBeLessThanOrEqual(relative * scale);
}

export const diagonal = (...entries) =>
  runtime.tensor(entries.map((entry, i) => entries.map((_, j) => (i === j ? entry : 0))));
