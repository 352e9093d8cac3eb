import { combine as combineComplex, kernels as complexKernels } from "../../generated/kernels/js-complex.js";
import { combine as combineReal, kernels as realKernels } from "../../generated/kernels/js-real.js";
import { ELEMENTS, type ElementType, isComplex } from "../element.js";
import { allocate, release } from "../memory.js";
import { SCRATCH_INTS } from "../tape.js";
import { ReusedArena } from "./arena.js";
import { type Backend, type Engine, type KernelSet, TYPICAL_CACHES } from "./backend.js";

const scratch = new Int32Array(SCRATCH_INTS);

const arena = new ReusedArena(
  (bytes) => {
    const doubles = allocate("f64", Math.ceil(bytes / 8), "the intermediate tensors");
    return { 64: doubles, 32: new Float32Array(doubles.buffer, doubles.byteOffset, 2 * doubles.length) };
  },
  (views) => release(views[64]),
);

/** Emitted TypeScript. It is the readable reference, and runs anywhere. */
export const jsBackend: Backend = {
  name: "js",
  engine(type: ElementType, kernels?: KernelSet): Engine {
    const { runTape, tileRows, tileColumns } = isComplex(type) ? complexKernels : realKernels;
    const specials = (isComplex(type) ? kernels?.complex : kernels?.real) ?? [];
    const { bits, bytes } = ELEMENTS[type];
    const [firstCache, secondCache] = [TYPICAL_CACHES.first / bytes, TYPICAL_CACHES.second / bytes];
    return {
      geometry: {
        tileRows,
        tileColumns,
        vectorElements: 1,
        firstCache,
        secondCache,
        multiplyAdds: 1,
        canFetchAhead: false,
      },
      hasThreads: false,
      hasSpecials: true,
      combine: isComplex(type) ? combineComplex : combineReal,
      run: (tape, buffers, arenaBytes) =>
        runTape(tape, 0, buffers, arena.reserve(arenaBytes)[bits], 0, scratch, 0, specials),
    };
  },
};
