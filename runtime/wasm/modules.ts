import { host } from "../host.js";
import { preparing } from "../memory.js";
import { type WasmExports, type WasmMemory, webAssembly } from "./api.js";

/** Binaries that lie end to end, deflated and in base64. */
export interface PackedModules<Key extends string> {
  readonly spans: Readonly<Record<Key, readonly [start: number, end: number]>>;
  readonly text: string;
}

/** Compiles one of the modules, and gives its functions on any memory. */
export function loadModule<Key extends string>(
  { spans, text }: PackedModules<Key>,
  key: Key,
): (memory: WasmMemory) => WasmExports {
  const { Module, Instance } = webAssembly();
  const module = preparing(() => {
    const binaries = host().inflate(Uint8Array.from(atob(text), (letter) => letter.charCodeAt(0)));
    return new Module(binaries.subarray(...spans[key]));
  });
  const instances = new WeakMap<WasmMemory, WasmExports>();
  return (memory) => {
    if (!instances.has(memory)) instances.set(memory, new Instance(module, { wick: { memory } }).exports);
    return instances.get(memory) as WasmExports;
  };
}
