import { INTRINSICS, type KernelType, WIDE_INTRINSICS } from "./ir.js";

export interface WasmReals {
  readonly bits: 32 | 64;
  readonly complex: boolean;
}

export interface WasmIntrinsic {
  readonly name: string;
  readonly parameters: readonly KernelType[];
  readonly result: KernelType;
  readonly body: string;
}

const RESULTS = { ...INTRINSICS, ...WIDE_INTRINSICS };

/** Hints for a C compiler or a processor, and the specialised tier, which only the other back ends have. */
export const ABSENT_FROM_WASM = ["prefetch", "storeBypassing", "finishBypassing", "special", "unrollNextLoop"] as const;
type Absent = (typeof ABSENT_FROM_WASM)[number];

export function vectorLanes(bits: number): number {
  return 128 / bits;
}

/** The intrinsics as small functions, which the optimiser inlines. */
export function wasmIntrinsics({ bits, complex }: WasmReals): WasmIntrinsic[] {
  const [a, b] = ["(local.get 0)", "(local.get 1)"];
  const bytes = bits / 8;
  const lanes = Array.from({ length: vectorLanes(bits) }, (_, lane) => lane);
  const [real, vector] = [`f${bits}`, `f${bits}x${lanes.length}`];
  const double = bits === 64 ? a : `(f64.promote_f32 ${a})`;
  const shuffle = (from: (lane: number) => number, first: string, second: string): string => {
    const picks = lanes.flatMap((lane) => Array.from({ length: bytes }, (_, byte) => from(lane) * bytes + byte));
    return `(i8x16.shuffle ${picks.join(" ")} ${first} ${second})`;
  };
  const exponentOf = (value: string): string =>
    `(i32.wrap_i64 (i64.shr_u (i64.reinterpret_f64 (f64.abs ${value})) (i64.const 52)))`;
  const normalPower = (n: string): string =>
    `(f64.reinterpret_i64 (i64.shl (i64.extend_i32_s (i32.add ${n} (i32.const 1023))) (i64.const 52)))`;
  const half = `(i32.shr_s ${a} (i32.const 1))`;
  // In two factors, so that the result may be subnormal or infinite.
  const power = `(local.set 0 (call $max (i32.const -2000) (call $min ${a} (i32.const 2000))))
    (${bits === 64 ? "block (result f64)" : "f32.demote_f64"} (f64.mul ${normalPower(half)} ${normalPower(`(i32.sub ${a} ${half})`)}))`;
  const elementBits = complex ? 2 * bits : bits;
  const place = (element: number): string =>
    `(i32.add ${a} (i32.mul (i32.load offset=${4 * element} ${b}) (i32.const ${bytes})))`;
  let gathered = `(v128.load${elementBits === 128 ? "" : `${elementBits}_zero`} ${place(0)})`;
  for (let element = 1; element * elementBits < 128; element++)
    gathered = `(v128.load${elementBits}_lane ${element} ${place(element)} ${gathered})`;
  const signBit = `(i${bits}.shl ${bits === 64 ? `(i64.extend_i32_u ${b})` : b} (i${bits}.const ${bits - 1}))`;
  const splat = (value: string): string => `(${vector}.splat ${value})`;

  const all: Record<Exclude<keyof typeof RESULTS, Absent>, readonly [readonly KernelType[], string]> = {
    min: [["Int", "Int"], `(select ${a} ${b} (i32.lt_s ${a} ${b}))`],
    max: [["Int", "Int"], `(select ${a} ${b} (i32.gt_s ${a} ${b}))`],
    quotient: [["Int", "Int"], `(i32.div_u ${a} ${b})`],
    half: [["Int"], half],
    abs: [["Real"], `(${real}.abs ${a})`],
    sqrt: [["Real"], `(${real}.sqrt ${a})`],
    isFinite: [["Real"], `(${real}.lt (${real}.abs ${a}) (${real}.const inf))`],
    exponentAbove: [
      ["Real"],
      `(if (result i32) ${exponentOf(double)}
        (then (i32.sub ${exponentOf(double)} (i32.const 1022)))
        (else (i32.sub ${exponentOf(`(f64.mul ${double} (f64.const 0x1p64))`)} (i32.const 1086))))`,
    ],
    powerOfTwo: [["Int"], power],
    negateIfOdd: [
      ["Real", "Int"],
      `(${real}.reinterpret_i${bits} (i${bits}.xor (i${bits}.reinterpret_${real} ${a}) ${signBit}))`,
    ],
    // WebAssembly keeps no flag.
    mayHaveOverflowed: [[], "(i32.const 1)"],
    pinned: [["Reals"], a],
    load: [["Reals"], `(v128.load ${a})`],
    store: [["Reals", "Vec"], `(v128.store ${a} ${b})`],
    splat: [["Real"], splat(a)],
    sumLanes: [
      ["Vec"],
      lanes
        .map((lane) => `(${vector}.extract_lane ${lane} ${a})`)
        .reduce((sum, term) => `(${real}.add ${sum} ${term})`),
    ],
    gather: [["Reals", "Ints"], gathered],
    pairs: [["Real", "Real"], shuffle((lane) => (lane % 2 ? lanes.length : 0), splat(a), splat(b))],
    swapPairs: [["Vec"], shuffle((lane) => lane ^ 1, a, a)],
    negatives: [["Vec"], `(v128.and (${vector}.lt ${a} ${splat(`(${real}.const 0)`)}) ${splat(`(${real}.const 1)`)})`],
  };
  return Object.entries(all).map(([name, [parameters, body]]) => ({
    name,
    parameters,
    result: RESULTS[name as keyof typeof all],
    body,
  }));
}
