/** The adaptive models of the format, each a table of the odds that a bit is 0. Literals have eight. */
const IS_MATCH = 0;
const REPEAT = 1;
const LENGTH = 2;
const REPEATED_LENGTH = 3;
const SLOT = 4;
const NEAR = 5;
const ALIGNMENT = 6;
const LITERAL = 7;
const MODELS = 15;
const MODEL_SIZE = 768;

/**
 * Decodes the first `size` bytes of an LZMA stream with the usual parameters (lc 3, lp 0, pb 2), by Igor Pavlov's
 * specification. It reads only our own kernels, and checks nothing. A library's decoder would be a tenth of a bundle.
 */
export function decodeLzma(stream: Uint8Array, size: number): Uint8Array {
  const output = new Uint8Array(size);
  const odds = new Uint16Array(MODELS * MODEL_SIZE).fill(1024);
  let range = 1;
  let code = 0;
  let read = 1;
  const refill = (least = 2 ** 24): void => {
    for (; range < least; range *= 256) code = code * 256 + stream[read++];
  };
  refill(2 ** 32);
  range--;

  const split = (bound: number, above: number): number => {
    const bit = code < bound ? 0 : 1;
    code -= bit * bound;
    range = bit ? above : bound;
    refill();
    return bit;
  };
  const bit = (model: number, context: number): number => {
    const at = model * MODEL_SIZE + context;
    const bound = (range >>> 11) * odds[at];
    const found = split(bound, range - bound);
    odds[at] += found ? -(odds[at] >> 5) : (2048 - odds[at]) >> 5;
    return found;
  };
  /** From the highest bit down, or from the lowest up. */
  const tree = (model: number, base: number, bits: number, isReversed = false): number => {
    let [node, reversed] = [1, 0];
    for (let place = 0; place < bits; place++) {
      node = 2 * node + bit(model, base + node);
      reversed |= (node & 1) << place;
    }
    return isReversed ? reversed : node - (1 << bits);
  };
  const lengthBy = (model: number, phase: number): number => {
    if (!bit(model, 0)) return tree(model, 8 + 8 * phase, 3);
    return bit(model, 1) ? 16 + tree(model, 256, 8) : 8 + tree(model, 64 + 8 * phase, 3);
  };
  const distanceFor = (length: number): number => {
    const slot = tree(SLOT, 64 * Math.min(length, 3), 6);
    if (slot < 4) return slot;
    const bits = (slot >> 1) - 1;
    let distance = (2 | (slot & 1)) << bits;
    if (slot < 14) return distance + tree(NEAR, distance - slot, bits, true);
    for (let place = bits - 1; place >= 4; place--) distance += split(range >>> 1, range >>> 1) << place;
    return distance + tree(ALIGNMENT, 0, 4, true);
  };

  /** The last four, less 1. */
  const distances = [0, 0, 0, 0];
  for (let at = 0, state = 0; at < size; ) {
    const phase = at & 3;
    const followsMatch = state > 6;
    if (!bit(IS_MATCH, 4 * state + phase)) {
      const expected = followsMatch ? output[at - distances[0] - 1] : 0;
      let node = 1;
      for (let place = 7, agrees = followsMatch; place >= 0; place--) {
        const guess = (expected >> place) & 1;
        node = 2 * node + bit(LITERAL + ((output[at - 1] ?? 0) >> 5), node + (agrees ? 256 * (1 + guess) : 0));
        agrees &&= guess === (node & 1);
      }
      output[at++] = node;
      state = Math.max(0, state - (state < 10 ? 3 : 6));
      continue;
    }
    let length = -1;
    if (!bit(REPEAT, state)) {
      length = lengthBy(LENGTH, phase);
      distances.unshift(distanceFor(length));
      distances.pop();
      state = followsMatch ? 10 : 7;
    } else {
      const which = bit(REPEAT, 16 + state) && (bit(REPEAT, 32 + state) ? 2 + bit(REPEAT, 48 + state) : 1);
      distances.unshift(...distances.splice(which, 1));
      if (which || bit(REPEAT, 64 + 4 * state + phase)) length = lengthBy(REPEATED_LENGTH, phase);
      state = followsMatch ? 11 : length < 0 ? 9 : 8;
    }
    for (const end = at + length + 2; at < end; at++) output[at] = output[at - distances[0] - 1];
  }
  return output;
}
