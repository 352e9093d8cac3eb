/** One loop: its size, and its stride in each tensor that it walks. */
export interface Level {
  readonly size: number;
  readonly strides: readonly number[];
}

/** Drops loops of size 1, and merges neighbours that every tensor walks as one. Levels go from outermost to innermost. */
export function fuseLevels(levels: readonly Level[]): Level[] {
  const fused: Level[] = [];
  for (const level of levels) {
    if (level.size === 1) continue;
    const outer = fused.at(-1);
    if (outer?.strides.every((stride, side) => stride === level.strides[side] * level.size)) {
      fused[fused.length - 1] = { size: outer.size * level.size, strides: level.strides };
    } else fused.push(level);
  }
  return fused;
}

/** A nest over the left operand, the right one and the result, with strides in elements. */
export interface Nest {
  readonly levels: readonly Level[];
  readonly conj: readonly [left: boolean, right: boolean];
}

/** In real multiply-adds. The general kernels are as fast on a larger nest. */
export const MOST_SPECIALISED = 256;

/** Equal for nests that one specialised kernel can serve. */
export function nestKey({ levels, conj }: Nest): string {
  const loops = levels.map(({ size, strides }) => `${size}:${strides.join(",")}`).join(" ");
  return `${conj[0] ? "conj-left " : ""}${conj[1] ? "conj-right " : ""}${loops}`;
}

/** The number of turns of the innermost loop. */
export function volumeOf(levels: readonly Level[]): number {
  let volume = 1;
  for (const { size } of levels) volume *= size;
  return volume;
}

/** A part of a nest, which begins at these offsets in its tensors. */
export interface Region {
  readonly offsets: readonly number[];
  readonly levels: readonly Level[];
}

/** The part of a region in which one level runs over `size` values from `first`. */
export function narrowed({ offsets, levels }: Region, level: Level, first: number, size: number): Region {
  return {
    offsets: offsets.map((offset, side) => offset + first * level.strides[side]),
    levels: levels.map((other) => (other === level ? { size, strides: level.strides } : other)),
  };
}

/** The offset in one tensor of every turn, in order. */
export function listOffsets(levels: readonly Level[], side: number): number[] {
  const offsets = [0];
  for (let depth = levels.length - 1; depth >= 0; depth--) {
    const { size, strides } = levels[depth];
    const inner = offsets.length;
    for (let at = inner; at < size * inner; at++) offsets.push(offsets[at - inner] + strides[side]);
  }
  return offsets;
}
