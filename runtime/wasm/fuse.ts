const SIMD = 0xfd;
const LOCAL_GET = 0x20;
const NOP = 0x01;

/** By the opcode of `f32x4.mul` or `f64x2.mul`: that of its `relaxed_madd`. Each `add` is 2 less than its `mul`. */
const FUSED: Readonly<Record<number, number>> = { 230: 0x85, 242: 0x87 };

/**
 * The same module for an engine with relaxed SIMD, so that a bundle needs only one. `mul; local.get sum; add` becomes
 * `local.get sum; relaxed_madd`, padded to the same length.
 */
export function withFusedMultiplyAdds(binary: Uint8Array): Uint8Array {
  const fused = binary.slice();
  for (let at = binary.indexOf(SIMD); at >= 0; at = binary.indexOf(SIMD, at + 1)) {
    const [multiply, sum] = [binary[at + 1], binary[at + 4]];
    const pattern = [SIMD, multiply, 1, LOCAL_GET, sum, SIMD, multiply - 2, 1];
    if (FUSED[multiply] && sum < 0x80 && pattern.every((byte, place) => binary[at + place] === byte)) {
      fused.set([LOCAL_GET, sum, SIMD, FUSED[multiply], 2, NOP, NOP, NOP], at);
      at += pattern.length - 1;
    }
  }
  return fused;
}
