import { WickError } from "./errors.js";
import { Opaque } from "./opaque.js";

const TWO_TO_32 = 2 ** 32;
const WARM_UP_ROUNDS = 16;

/**
 * Seeded random numbers from a small fast counting generator (Doty-Humphrey's SFC32). Its counter guarantees a period
 * of at least 2^32 for every seed. Not for secrets.
 */
export class Random extends Opaque {
  // A typed array, because fields that outgrow a small integer would be boxed on some engines.
  private readonly state = new Int32Array(4);
  private spareNormal = Number.NaN;

  /** Every safe integer gives its own stream, negative ones too. */
  constructor(seed: number) {
    super();
    if (!Number.isSafeInteger(seed)) {
      throw new WickError("bad-seed", `a seed must be a whole number of magnitude below 2^53, not ${seed}`);
    }
    this.state[1] = seed;
    this.state[2] = Math.floor(seed / TWO_TO_32);
    this.state[3] = 1;
    for (let round = 0; round < WARM_UP_ROUNDS; round++) this.uint32();
  }

  get kind(): "random" {
    return "random";
  }

  /** A whole number in [0, 2^32). */
  uint32(): number {
    const state = this.state;
    const b = state[1];
    const c = state[2];
    const result = (state[0] + b + state[3]++) | 0;
    state[0] = b ^ (b >>> 9);
    state[1] = c + (c << 3);
    state[2] = ((c << 21) | (c >>> 11)) + result;
    return result >>> 0;
  }

  /** A number in [0, 1) with 53 random bits. */
  uniform(): number {
    return ((this.uint32() >>> 11) * TWO_TO_32 + this.uint32()) / 2 ** 53;
  }

  /** A whole number in [0, n). The bias is at most n / 2^53. */
  below(n: number): number {
    return Math.floor(this.uniform() * n);
  }

  /** A normal deviate of mean 0 and variance 1, by the polar method, which makes two at a time. */
  normal(): number {
    const spare = this.spareNormal;
    if (!Number.isNaN(spare)) {
      this.spareNormal = Number.NaN;
      return spare;
    }
    for (;;) {
      const x = 2 * this.uniform() - 1;
      const y = 2 * this.uniform() - 1;
      const square = x * x + y * y;
      if (square >= 1 || square === 0) continue;
      const scale = Math.sqrt((-2 * Math.log(square)) / square);
      this.spareNormal = y * scale;
      return x * scale;
    }
  }
}
