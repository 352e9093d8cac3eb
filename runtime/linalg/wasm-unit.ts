import { MODULES } from "../../generated/linalg/wasm.js";
import { Heap } from "../wasm/heap.js";
import { loadModule } from "../wasm/modules.js";
import type { Unit } from "./builtin-unit.js";

/** The shapes and the matrices come before it, and no routine writes to those. */
const FIRST_OUTPUT = 3;

/** The real module and the complex one, each compiled when it is first needed. */
const loaded: (ReturnType<typeof loadModule> | undefined)[] = [];

export const wasmUnit: Unit = (name, complex) => {
  const routinesOn = loaded[Number(complex)] ?? loadModule(MODULES, complex ? "c128" : "f64");
  loaded[Number(complex)] = routinesOn;
  return (count, shapes, rightShapes, data0, data1, data2, data3, work, indices, sweeps) => {
    const given = [shapes, rightShapes, data0, data1, data2, data3];
    const heap = new Heap(
      [...given, work, indices].map(({ byteLength }) => byteLength),
      "the factorisation",
    );
    for (const [room, data] of given.entries()) heap.write(room, data);
    const isDone = routinesOn(heap.memory)[`${name}Batch`](count, ...heap.addresses, sweeps) !== 0;
    for (const [output, data] of [data1, data2, data3].entries()) heap.read(FIRST_OUTPUT + output, data);
    return isDone;
  };
};
