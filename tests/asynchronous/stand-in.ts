// Takes the place of runtime/gpu in tests of what surrounds it. It gives the CPU's bits, and answers only after a real wait.
import { vi } from "vitest";
import { cpuContraction } from "../../runtime/contraction.js";
import { Deferred } from "../../runtime/deferred.js";
import { currentSettings, withSettings } from "../../runtime/settings.js";

/** For each call of `compute`: its settings, and the number of operands of each product in it, innermost first. */
export const calls = [];
export const faults = [];
const seen = new WeakSet();

export async function compute(product) {
  const call = { settings: currentSettings(), products: [] };
  calls.push(call);
  await new Promise(setImmediate);
  if (faults.length > 0) throw faults.pop();
  const value = (tensor) => {
    if (!(tensor instanceof Deferred)) return tensor;
    if (seen.has(tensor)) throw new Error("a deferred product was used twice");
    seen.add(tensor);
    if (tensor.operands.some((own) => !(own instanceof Deferred) && own.type !== tensor.type))
      throw new Error("an operand has the wrong type");
    const result = cpuContraction(tensor.schedule)(...tensor.operands.map(value));
    if (!result.structure.equals(tensor.structure) || result.type !== tensor.type)
      throw new Error("a deferred product has the wrong legs or type");
    call.products.push(tensor.operands.length);
    return result;
  };
  return withSettings({ backend: "wasm" }, () => value(product));
}

export const adapterName = vi.fn(async () => "a stand-in");
