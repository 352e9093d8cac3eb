import koffi from "koffi";
import { describe, test } from "vitest";
import { GENERAL_KERNELS } from "../../generated/kernels/c.js";
import { kernels as complexKernels } from "../../generated/kernels/js-complex.js";
import { kernels as realKernels } from "../../generated/kernels/js-real.js";
import { selectEngine } from "../../runtime/backends/select.js";
import { findCompiler, withLibrary } from "../../runtime/backends/toolchain.js";
import { ELEMENTS, type ElementType, isComplex } from "../../runtime/element.js";
import { withSettings } from "../../runtime/index.js";
import { SCRATCH_INTS } from "../../runtime/tape.js";
import { Heap } from "../../runtime/wasm/heap.js";
import { BACKENDS, TYPES } from "../support/backends.js";
import { expectEveryStrategy, expectExact, realsOf, trialsFor } from "./trials.js";

const libraries = [];

/** The kernels without their engine, which would not let us spoil the arena. */
const RUNNERS = {
  js(type: ElementType) {
    const { runTape } = isComplex(type) ? complexKernels : realKernels;
    const scratch = new Int32Array(SCRATCH_INTS);
    return (tape, buffers, arena) => runTape(tape, 0, buffers, arena, 0, scratch, 0, []);
  },
  wasm(type: ElementType) {
    const engine = withSettings({ backend: "wasm" }, () => selectEngine(type, undefined));
    return (tape, buffers, arena) => {
      const bytes = [tape, arena, ...buffers].reduce((sum, { byteLength }) => sum + byteLength, 2 ** 17);
      new Uint8Array(new Heap([bytes], "a test").memory.buffer).fill(0xff);
      return engine.run(tape, buffers, arena.byteLength);
    };
  },
  native(type: ElementType) {
    const defines = [`-DREAL_BITS=${ELEMENTS[type].bits}`, `-DCOMPLEX=${Number(isComplex(type))}`];
    libraries.push(withLibrary(findCompiler(), GENERAL_KERNELS, defines, (path) => koffi.load(path)));
    const run = libraries.at(-1).func("double wick_run(void *, void **, void *, void *)");
    return (tape, buffers, arena) => run(tape, buffers, arena, null);
  },
};

describe.each(BACKENDS)("on %s", (backend) => {
  test.each(TYPES)("every strategy and tile edge is exact in %s, whatever the memory held", (type) => {
    const { geometry } = withSettings({ backend }, () => selectEngine(type, undefined));
    const { width, bits } = ELEMENTS[type];
    const run = RUNNERS[backend](type);
    const trials = trialsFor(type, geometry);
    const outcomes = trials.map(({ tape, inputs, result, arenaBytes }) => {
      const data = realsOf(type, result.size * width);
      return { data, shift: run(tape, [...inputs, data], realsOf(type, (8 * arenaBytes) / bits)) };
    });
    expectExact(type, trials, outcomes);
    expectEveryStrategy(geometry, trials, outcomes);
  });
});
