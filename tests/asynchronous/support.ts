import { compileFunction } from "node:vm";
import { expect } from "vitest";
import * as dynamic from "../../compiler/dynamic.js";
import * as reverse from "../../compiler/reverse.js";
import * as asynchronous from "../../runtime/asynchronous/index.js";
import * as runtime from "../../runtime/index.js";
import { compiled } from "../language/harness.js";

/** Builds and loads a program. Its externs come from `host`. */
export async function loadAs(form, source, host = {}) {
  const module = await compiled(source, { async: form === "async" });
  const modules = {
    "wick/runtime": runtime,
    "wick/dynamic": dynamic,
    "wick/reverse": reverse,
    "wick/async": asynchronous,
  };
  const exports = { "#origin": "test.wick" };
  compileFunction(module.commonjs(), ["exports", "require"])(exports, (name) => modules[name] ?? host);
  return exports;
}

export async function rejection(promise) {
  const error = await promise.then(
    () => "nothing was thrown",
    (thrown) => thrown,
  );
  expect(error).toBeInstanceOf(runtime.WickError);
  return error;
}

/** A result as plain data, which `toEqual` compares to the last bit. */
export function plain(value) {
  if (value instanceof runtime.Tensor) return { type: value.type, entries: value.toArray() };
  if (Array.isArray(value)) return value.map(plain);
  if (value?.constructor !== Object) return value;
  return Object.fromEntries(Object.entries(value).map(([name, field]) => [name, plain(field)]));
}
