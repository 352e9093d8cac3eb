// Networks with loops enough that they cannot be contracted without truncation.
import { incident } from "../../benchmarks/suites/ising-lattice.js";
import { contractNetwork } from "../../compiler/network/run-time.js";
import { diag, norm, random, space, subtract, tabulate } from "../../runtime/index.js";
import { pick, SYMMETRIES, shuffled } from "../support/random-networks.js";

export function networkOf(factors, rest = {}) {
  return {
    product: { factors: factors.map(({ indices, conj }) => ({ name: "T", indices, conj })), output: [], ...rest },
    tensors: factors.map(({ tensor }) => tensor),
  };
}

export function relativeError(found, { product, tensors }) {
  const exact = contractNetwork(product, tensors);
  return norm(subtract(found, exact)).over(norm(exact)).re;
}

/** The density matrix of the `open` sites of a random state, whose weights fall by `decay` from state to state. */
export function doubleLayer(graph, { bondOf, physical, chargeOf, open, decay, type = "f64" }) {
  const kets = Array.from({ length: graph.count }, (_, site) => {
    const edges = incident(graph, site);
    const legs = edges.map((edge) => bondOf(edge).leg(graph.edges[edge][0] === site ? 1 : -1));
    return { site, edges, tensor: random([physical, ...legs], { seed: site, type, charge: chargeOf(site) }) };
  });
  const layer = (mark) => [
    ...kets.map(({ site, edges, tensor }) => ({
      tensor,
      indices: [`s${site}${open.includes(site) ? mark : ""}`, ...edges.map((edge) => `b${edge}${mark}`)],
      conj: mark !== "",
    })),
    ...graph.edges.map((_, edge) => {
      const own = bondOf(edge);
      const depthOf = (state) => {
        const { start, charge } = own.sectors[own.sectorOf(state)];
        return state - start + charge.reduce((sum, entry) => sum + Math.abs(entry), 0);
      };
      return { tensor: tabulate([diag(own)], ([state]) => decay ** depthOf(state)), indices: [`b${edge}${mark}`] };
    }),
  ];
  const output = [...open.map((site) => `s${site}`), ...open.map((site) => `s${site}'`).reverse()];
  return networkOf([...layer("'").reverse(), ...layer("")], { output });
}

/** Every kind of factor on a grid. A weight empties half of each bond, and the charges keep the result from vanishing. */
export function paddedNetwork(stream, graph, type) {
  const group = pick(stream, SYMMETRIES);
  const chargeOf = () => group.factors.map(({ modulus }) => (modulus ? stream.below(modulus) : stream.below(3) - 1));
  const sites = Array.from({ length: graph.count }, () => ({ conj: stream.below(3) === 0, legs: [] }));
  const [extras, output, swaps, metric, sums] = [[], [], [], [], []];
  let count = 0;
  const join = (ends, size, isOpen = false) => {
    const index = `i${count++}`;
    const charges = [...new Map([chargeOf(), chargeOf(), chargeOf()].map((own) => [String(own), own])).values()];
    const own = space(
      group,
      charges.slice(0, 2).map((charge) => [charge, size]),
    );
    const [charge, flow] = [pick(stream, own.sectors).charge, pick(stream, [1, -1])];
    for (const [at, site] of ends.entries())
      site.legs.push({ index, charge, leg: own.leg((at ? -flow : flow) * (site.conj ? -1 : 1)) });
    if (isOpen) output.push(index);
    if (stream.below(4) === 0) swaps.push([index, index]);
    if (ends.length === 2 && ends[0].conj !== ends[1].conj && stream.below(2) === 0) metric.push(index);
    const weight = random([diag(own)], { seed: stream.uint32(), type: pick(stream, [type, "f64"]) });
    if (stream.below(4) === 0) extras.push({ tensor: weight, indices: [index], conj: stream.below(2) === 0 });
    return { index, own };
  };
  for (const edge of graph.edges) {
    const { index, own } = join(
      edge.map((site) => sites[site]),
      2,
    );
    const mask = tabulate([diag(own)], ([state]) => (state % 2 ? 0 : 1 + stream.uniform()));
    extras.push({ tensor: mask, indices: [index] });
  }
  const any = () => pick(stream, sites);
  for (let open = stream.below(3); open > 0; open--) join([any()], 1, true);
  const traced = any();
  const trace = join([traced, traced], 1);
  const second = join(
    pick(stream, graph.edges).map((site) => sites[site]),
    1,
  );
  if (stream.below(2) === 0) {
    const tensor = random([diag(trace.own), diag(second.own)], { seed: stream.uint32() });
    extras.push({ tensor, indices: [trace.index, second.index] });
  }
  if (stream.below(2) === 0) {
    const island = [0, 1].map(() => ({ conj: false, legs: [] }));
    join(island, 1);
    sites.push(...island);
  }
  for (const index of ["p", "q"]) {
    const holders = shuffled(stream, sites).slice(0, stream.below(4));
    for (const site of holders) site.legs.push({ index, leg: space(2).leg(0) });
    if (holders.length > 0) (index === "p" ? sums : output).push(index);
  }
  const factors = sites.map(({ conj, legs: ordered }) => {
    const legs = shuffled(stream, ordered);
    const charge = legs.reduce(
      (sum, own) => (own.charge ? group.combine(sum, own.charge, own.leg.flow) : sum),
      group.neutral,
    );
    const tensor = random(
      legs.map(({ leg }) => leg),
      { seed: stream.uint32(), type, charge },
    );
    return { tensor, indices: legs.map(({ index }) => index), conj };
  });
  return networkOf(shuffled(stream, [...factors, ...extras]), {
    output: shuffled(stream, output),
    swaps,
    metric,
    sums,
  });
}
