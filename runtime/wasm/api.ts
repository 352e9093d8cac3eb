/** What is used of the platform's WebAssembly, whose types come only with those of the DOM. */
export interface WasmMemory {
  readonly buffer: ArrayBuffer;
  grow(pages: number): number;
}

/** Takes addresses and integers. */
export type WasmFunction = (...integers: number[]) => number;

export type WasmExports = Readonly<Record<string, WasmFunction>>;

interface Api {
  validate(binary: Uint8Array): boolean;
  Module: new (binary: Uint8Array) => object;
  Memory: new (size: { initial: number }) => WasmMemory;
  Instance: new (module: object, imports: { wick: { memory: WasmMemory } }) => { readonly exports: WasmExports };
}

export function webAssembly(): Api {
  return Reflect.get(globalThis, "WebAssembly") as unknown as Api;
}

/** A module with the one type `(func (result v128))`. */
const NEEDS_SIMD = [0, 97, 115, 109, 1, 0, 0, 0, 1, 5, 1, 96, 0, 1, 123];

/** False also where a page's content security policy forbids it. */
export function hasWasmSimd(): boolean {
  try {
    return Boolean(new (webAssembly().Module)(Uint8Array.from(NEEDS_SIMD)));
  } catch {
    return false;
  }
}
