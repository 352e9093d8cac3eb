import { combine as combineComplex } from "../../generated/kernels/js-complex.js";
import { combine as combineReal } from "../../generated/kernels/js-real.js";
import { MODULES, TILES } from "../../generated/kernels/wasm.js";
import { ELEMENTS, type ElementType, isComplex } from "../element.js";
import type { Device } from "../slicing/device.js";
import { SCRATCH_INTS } from "../tape.js";
import { Heap } from "../wasm/heap.js";
import { loadModule } from "../wasm/modules.js";
import { type Backend, type Engine, TYPICAL_CACHES } from "./backend.js";

/** Of the 4 GiB that it can address, the rest is for the tape. */
const ROOM = 3.5 * 2 ** 30;
const DEVICE: Device = { name: "WebAssembly's memory", tensorBytes: ROOM, totalBytes: ROOM };

const engines: Partial<Record<ElementType, Engine>> = {};

/** Emitted WebAssembly with SIMD. It works on copies of the operands, on one thread, and has no specialised tier. */
export const wasmBackend: Backend = {
  name: "wasm",
  engine(type) {
    engines[type] ??= engineFor(type);
    return engines[type];
  },
};

function engineFor(type: ElementType): Engine {
  const { bytes, width } = ELEMENTS[type];
  const kernelsOn = loadModule(MODULES, type);
  return {
    geometry: {
      ...TILES[type],
      firstCache: TYPICAL_CACHES.first / bytes,
      secondCache: TYPICAL_CACHES.second / bytes,
      multiplyAdds: 1.5 * TILES[type].vectorElements * width,
      canFetchAhead: false,
    },
    device: DEVICE,
    hasThreads: false,
    hasSpecials: false,
    // A sum passes over its terms once, so copying them would cost more than vectors save.
    combine: isComplex(type) ? combineComplex : combineReal,
    run(tape, buffers, arenaBytes, results = 1) {
      const count = buffers.length;
      const sizes = buffers.map(({ byteLength }) => byteLength);
      sizes.push(tape.byteLength, 4 * count, arenaBytes, 4 * SCRATCH_INTS);
      const heap = new Heap(sizes, "the contraction");
      const { addresses } = heap;
      for (let input = 0; input < count - results; input++) heap.write(input, buffers[input]);
      heap.write(count, tape);
      heap.write(count + 1, new Int32Array(addresses.slice(0, count)));
      const shift = kernelsOn(heap.memory).runTape(...addresses.slice(count), 0);
      for (let result = count - results; result < count; result++) heap.read(result, buffers[result]);
      return shift;
    },
  };
}
