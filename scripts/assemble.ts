import binaryen from "binaryen";

/** Turns WebAssembly's text format into an optimised binary. */
export function assemble(text: string): Uint8Array {
  const module = binaryen.parseText(text);
  try {
    module.setFeatures(binaryen.Features.SIMD128);
    if (!module.validate()) throw new Error("the emitted WebAssembly is not valid");
    binaryen.setOptimizeLevel(3);
    binaryen.setShrinkLevel(1);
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
