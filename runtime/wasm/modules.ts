import { preparing } from "../memory.js";
import { type WasmExports, type WasmMemory, webAssembly } from "./api.js";
import { fromBase85 } from "./base85.js";
import { withFusedMultiplyAdds } from "./fuse.js";
import { decodeLzma } from "./lzma.js";

/** Binaries that lie end to end, as an LZMA stream in base 85. */
export interface PackedModules<Key extends string> {
  readonly spans: Readonly<Record<Key, readonly [start: number, end: number]>>;
  readonly text: string;
}

/** Compiles one of the modules, and gives its functions on any memory. */
export function loadModule<Key extends string>(
  { spans, text }: PackedModules<Key>,
  key: Key,
): (memory: WasmMemory) => WasmExports {
  const { Module, Instance, validate } = webAssembly();
  const module = preparing(() => {
    const [start, end] = spans[key];
    const plain = decodeLzma(fromBase85(text), end).subarray(start);
    const fused = withFusedMultiplyAdds(plain);
    return new Module(validate(fused) ? fused : plain);
  });
  const instances = new WeakMap<WasmMemory, WasmExports>();
  return (memory) => {
    if (!instances.has(memory)) instances.set(memory, new Instance(module, { wick: { memory } }).exports);
    return instances.get(memory) as WasmExports;
  };
}
