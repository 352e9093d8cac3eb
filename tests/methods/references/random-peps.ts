import { bra, diag, ket, random, space, tensor } from "wick";

/**
 * A PEPS of random tensors on sites of the space P, with bonds of the space V that point either way.
 * `chargeOf(site)` is the charge of each tensor.
 */
export function randomPeps(graph, P, V, { chargeOf, type = "f64", seed = 1 } = {}) {
  const legOf = (site, bond) => ((graph.edges[bond].from === site) === (bond % 3 !== 1) ? ket(V) : bra(V));
  const sites = graph.sites.map((site) =>
    random([P, ...graph.bondsAt(site).map((bond) => legOf(site, bond))], {
      seed: 1000 * seed + site,
      type,
      charge: chargeOf?.(site),
    }),
  );
  const weightOf = (bond) =>
    tensor(
      Array.from({ length: V.size }, (_, state) => 1 / (1 + ((state + bond) % 3) / 2)),
      { legs: [diag(V)] },
    );
  return { graph, sites, weights: graph.bonds.map(weightOf) };
}

export const bondSpace = (P, sectors) => space(P.symmetry, sectors);
