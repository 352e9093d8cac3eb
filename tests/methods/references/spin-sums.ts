/** Partition functions of small periodic lattices, summed over every configuration, and of a site tensor, by `einsum`. */
import { einsum } from "wick";

/** The sites of a periodic lattice, with the first axis running fastest, and the site at an offset from each. */
function torus(extents) {
  const strides = extents.map((_, axis) => extents.slice(0, axis).reduce((a, b) => a * b, 1));
  const sites = Array.from({ length: extents.reduce((a, b) => a * b) }, (_, site) => site);
  const shift = (site, offset) =>
    extents.reduce((total, extent, axis) => {
      const coordinate = Math.floor(site / strides[axis]) + offset[axis];
      return total + strides[axis] * (((coordinate % extent) + extent) % extent);
    }, 0);
  const units = extents.map((_, axis) => extents.map((_, k) => Number(k === axis)));
  return { sites, shift, units };
}

/** Z = Σ Π weight, for flavours that count from 0. */
export function sumOfWeights({ weight, offsets, states = 2, flavours = offsets.map(() => 0) }, extents) {
  const { sites, shift } = torus(extents);
  const count = sites.length * (Math.max(...flavours) + 1);
  const read = sites.map((site) => offsets.map((offset, k) => flavours[k] * sites.length + shift(site, offset)));
  let total = 0;
  for (let code = 0; code < states ** count; code++) {
    const spins = Array.from({ length: count }, (_, k) => Math.floor(code / states ** k) % states);
    total += read.reduce((product, own) => product * weight(own.map((k) => spins[k])), 1);
  }
  return total;
}

/** ln Z of Ising spins. Each term, [coupling, ...offsets], adds coupling × Π σ to the exponent once for each site. */
export function isingLnZ(terms, extents) {
  const { sites, shift } = torus(extents);
  const placed = sites.flatMap((site) =>
    terms.map(([coupling, ...offsets]) => ({ coupling, spins: offsets.map((offset) => shift(site, offset)) })),
  );
  let total = 0;
  for (let code = 0; code < 2 ** sites.length; code++) {
    let exponent = 0;
    for (const { coupling, spins } of placed) {
      let odd = 0;
      for (const spin of spins) odd ^= (code >> spin) & 1;
      exponent += odd ? -coupling : coupling;
    }
    total += Math.exp(exponent);
  }
  return Math.log(total);
}

/** ln Z, ∂β ln Z and the specific heat per site of the Z2 gauge theory. A Gray code visits all states of the links. */
export function z2Sums(beta, extents) {
  const { sites, shift, units } = torus(extents);
  const links = 3 * sites.length;
  const plaquettesOf = new Int32Array(links);
  for (const site of sites) {
    for (const mu of [0, 1, 2]) {
      const nu = (mu + 1) % 3;
      const around = [3 * site + mu, 3 * shift(site, units[mu]) + nu, 3 * shift(site, units[nu]) + mu, 3 * site + nu];
      for (const link of around) plaquettesOf[link] ^= 1 << (3 * site + mu);
    }
  }
  const counts = new Array(links + 1).fill(0);
  counts[0] = 1;
  let frustrated = 0;
  for (let code = 1; code < 2 ** links; code++) {
    frustrated ^= plaquettesOf[31 - Math.clz32(code & -code)];
    let count = 0;
    for (let rest = frustrated; rest !== 0; rest &= rest - 1) count++;
    counts[count]++;
  }
  const [Z, first, second] = [0, 1, 2].map((power) =>
    counts.reduce((total, count, k) => total + count * (links - 2 * k) ** power * Math.exp(beta * (links - 2 * k)), 0),
  );
  return {
    lnZ: Math.log(Z / 2 ** links) / sites.length,
    slope: first / Z / sites.length,
    specificHeat: (beta ** 2 * (second / Z - (first / Z) ** 2)) / sites.length,
  };
}

/** The periodic network of T, with other tensors on the sites that `impurities` names. */
export function network(T, extents, impurities = {}) {
  const { sites, shift, units } = torus(extents);
  const bond = (site, axis) => String.fromCodePoint(0x4e00 + site * extents.length + axis);
  const legs = (site) => [
    ...units.map((_, axis) => bond(site, axis)),
    ...units.map((unit, axis) => bond(shift(site, unit), axis)),
  ];
  const equation = `${sites.map((site) => legs(site).join("")).join(",")}->`;
  return einsum(equation, ...sites.map((site) => impurities[site] ?? T))
    .item()
    .toValue();
}

/** The fewest links that join some points, by trying ever larger sets of further points in their bounding box. */
export function shortestTreeLength(points) {
  const axes = points[0].map((_, axis) => points.map((point) => point[axis]));
  const range = (values) =>
    Array.from({ length: Math.max(...values) - Math.min(...values) + 1 }, (_, k) => Math.min(...values) + k);
  const box = axes.reduce((all, values) => all.flatMap((start) => range(values).map((k) => [...start, k])), [[]]);
  const isGiven = (point) => points.some((other) => `${other}` === `${point}`);
  const [given, spare] = [box.filter(isGiven), box.filter((point) => !isGiven(point))];
  const adjacent = (p, q) => p.reduce((total, x, axis) => total + Math.abs(x - q[axis]), 0) === 1;
  const isConnected = (set) => {
    const reached = new Set([set[0]]);
    for (const p of reached) for (const q of set) if (adjacent(p, q)) reached.add(q);
    return reached.size === set.length;
  };
  const joins = (set, from, more) =>
    more === 0 ? isConnected(set) : spare.some((point, k) => k >= from && joins([...set, point], k + 1, more - 1));
  let more = 0;
  while (!joins(given, 0, more)) more++;
  return given.length + more - 1;
}

/** The terms of a coupling between the spins at each of some offsets and that at the origin, on the square lattice. */
export const pairs = (coupling, ...offsets) => offsets.map((offset) => [coupling, [0, 0], offset]);

/** ln λ of the next-nearest chain. In the variables τ = σσ' it is a nearest-neighbour chain in a field. */
export function nextNearestLnZ(beta, g1, g2) {
  const [field, coupling] = [-beta * g1, -beta * g2];
  return coupling + Math.log(Math.cosh(field) + Math.sqrt(Math.sinh(field) ** 2 + Math.exp(-4 * coupling)));
}
