import { norm, Random, random, scale, space } from "../../runtime/index.js";

/** A slow and obvious simulator. Qubit 0 is the most significant bit of a state's number. */
export function simulate({ qubits, layers }, start = 0) {
  let [re, im] = [new Float64Array(2 ** qubits), new Float64Array(2 ** qubits)];
  re[start] = 1;
  for (const { sites, U } of layers.flat()) {
    const { data } = U.asType("c128").toDense();
    const masks = sites.map((q) => 1 << (qubits - 1 - q));
    const size = 2 ** sites.length;
    // The rows take the sites in order, and the columns in reverse.
    const spread = (bits, order) =>
      order.reduce((x, mask, k) => x | ((bits >> (order.length - 1 - k)) & 1 ? mask : 0), 0);
    const rows = Array.from({ length: size }, (_, bits) => spread(bits, masks));
    const columns = Array.from({ length: size }, (_, bits) => spread(bits, masks.toReversed()));
    const [nextRe, nextIm] = [new Float64Array(re.length), new Float64Array(re.length)];
    for (let rest = 0; rest < re.length; rest++) {
      if (rest & rows[size - 1]) continue;
      for (let entry = 0; entry < size * size; entry++) {
        const [to, from] = [rest | rows[Math.floor(entry / size)], rest | columns[entry % size]];
        nextRe[to] += data[2 * entry] * re[from] - data[2 * entry + 1] * im[from];
        nextIm[to] += data[2 * entry] * im[from] + data[2 * entry + 1] * re[from];
      }
    }
    [re, im] = [nextRe, nextIm];
  }
  return Array.from(re, (_, x) => ({ re: re[x], im: im[x] }));
}

/** The largest difference between two lists of numbers or complex numbers. */
export function distance(found, wanted) {
  if (found.length !== wanted.length) return Number.POSITIVE_INFINITY;
  const apart = (a, b) => Math.hypot((a.re ?? a) - (b.re ?? b), (a.im ?? 0) - (b.im ?? 0));
  return found.reduce((most, own, k) => Math.max(most, apart(own, wanted[k])), 0);
}

/** The angles of the reference values: Park and Miller's generator with the multiplier 48271, from 1. */
export function minimalStandardAngles() {
  const states = [48271];
  return (k) => {
    while (states.length <= k) states.push((48271 * states.at(-1)) % 2147483647);
    return (2 * Math.PI * states[k]) / 2147483647;
  };
}

/** Gates with random entries, so with no symmetry, on random qubits. */
export function arbitraryCircuit(qubits, depth, seed) {
  const draws = new Random(seed);
  const layer = () => {
    const free = Array.from({ length: qubits }, (_, q) => q);
    const take = () => free.splice(draws.below(free.length), 1)[0];
    const gates = [];
    while (free.length > 0 && draws.below(5) > 0) {
      const sites = free.length > 1 && draws.below(3) > 0 ? [take(), take()] : [take()];
      const U = random(
        [...sites, ...sites].map(() => space(2)),
        { seed: draws.below(1e9), type: "c128" },
      );
      gates.push({ sites, U: scale(U, 2 ** (sites.length / 2) / norm(U).toValue()) });
    }
    return gates;
  };
  return { qubits, layers: Array.from({ length: depth }, layer) };
}
