import { GAUGE, NOTHING, TOP } from "../gauge.js";
import { bindings, entryPoint, type Kernel, stridingThreads, type Task } from "./kernel.js";

/** Reads the gauges, which must be bound as atomics. `top` and `doubt` are as in `readingOf`, and `low` is of the stored data. */
export const GAUGE_FUNCTIONS = `
const NOTHING = ${NOTHING};
fn word(at: i32) -> i32 { return atomicLoad(&gauges[at]); }
fn isZero(gauge: i32) -> bool { return word(gauge + ${GAUGE.SCALE}) == 0; }
fn shift(gauge: i32) -> i32 { return select(((word(gauge + ${GAUGE.SCALE}) >> 23) & 255) - 127, 0, isZero(gauge)); }
fn exponent(gauge: i32) -> i32 { return word(gauge + ${GAUGE.EXPONENT}); }
fn top(gauge: i32) -> i32 { return select(exponent(gauge) + ${TOP} - shift(gauge), NOTHING, isZero(gauge)); }
fn low(gauge: i32) -> i32 { return 129 - word(gauge + ${GAUGE.LOW}); }
fn doubt(gauge: i32) -> i32 { return word(gauge + ${GAUGE.DOUBT}) + NOTHING; }
fn addDoubt(gauge: i32, added: i32) {
  if (added > NOTHING / 2) { atomicMax(&gauges[gauge + ${GAUGE.DOUBT}], added - NOTHING); }
}`;

const MEASURE: Kernel = {
  key: "measure",
  language: "wgsl",
  source: () => `
${bindings("read_write gauges: atomic<i32>", "read data: i32")}
${GAUGE_FUNCTIONS}

fn inherit(gauge: i32, left: i32, right: i32) {
  atomicStore(&gauges[gauge + ${GAUGE.EXPONENT}], exponent(left) - shift(left) + exponent(right) - shift(right));
  // A top is up to one bit too high, which must not pile up over a long chain.
  addDoubt(gauge, max(doubt(left) + max(top(right), doubt(right)), doubt(right) + top(left)) - 1);
  let lows = vec2(low(left) + shift(left), low(right) + shift(right));
  if (min(lows.x, lows.y) < -126) { addDoubt(gauge, top(left) + top(right) - ${126 + TOP}); }
  // A product within 24 bits of the least normal number may lose digits in a sum.
  if (lows.x + lows.y < -126 + 24) { addDoubt(gauge, top(left) + top(right) - ${126 + 2 * TOP}); }
}
${entryPoint(`
  let count = table[0];
  let gauge = table[1];
  if (thread == 0 && table[2] >= 0) { inherit(gauge, table[2], table[3]); }
  var largest = 0;
  var belowSmallest = 0x7fffffff;
  for (var at = thread; at < count; at += threads) {
    let magnitude = data[at] & 0x7fffffff;
    largest = max(largest, magnitude);
    belowSmallest = min(belowSmallest, (magnitude - 1) & 0x7fffffff);
  }
  if (largest == 0) { return; }
  // As an integer, a negative float is the smaller the nearer it is to zero.
  let scale = (256 + 127 + min(127, ${TOP + 126} - (largest >> 23))) << 23;
  let lowest = 256 - ((belowSmallest + 1) >> 23);
  if (scale < word(gauge + ${GAUGE.SCALE})) { atomicMin(&gauges[gauge + ${GAUGE.SCALE}], scale); }
  if (lowest > word(gauge + ${GAUGE.LOW})) { atomicMax(&gauges[gauge + ${GAUGE.LOW}], lowest); }`)}`,
};

/** Fills a cleared gauge from the data, and from the gauges of the operands if a step made it. Takes gauges and data. */
export function measuring(reals: number, gauge: number, operands: readonly number[] = [-1, -1]): Task {
  return { kernel: MEASURE, table: Int32Array.of(reals, gauge, ...operands), threads: stridingThreads(reals) };
}
