import binaryen from "binaryen";
import { compress as toLzmaFile } from "lzma1";

const LZMA_HEADER_BYTES = 13;

export function compress(data: Uint8Array): Uint8Array {
  return toLzmaFile(data, 5).subarray(LZMA_HEADER_BYTES);
}

/** Turns WebAssembly's text format into an optimised binary. */
export function assemble(text: string): Uint8Array {
  const module = binaryen.parseText(text);
  try {
    module.setFeatures(binaryen.Features.SIMD128);
    if (!module.validate()) throw new Error("the emitted WebAssembly is not valid");
    binaryen.setOptimizeLevel(3);
    binaryen.setShrinkLevel(2);
    // The runtime leaves the first kibibyte empty, so a small constant may become the offset of a load.
    binaryen.setLowMemoryUnused(true);
    // The intrinsics are inlined, and nothing larger: a micro-kernel needs the registers to itself.
    binaryen.setAlwaysInlineMaxSize(32);
    binaryen.setOneCallerInlineMaxSize(32);
    module.optimize();
    return module.emitBinary();
  } finally {
    module.dispose();
  }
}
