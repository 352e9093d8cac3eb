import { compileNetwork } from "../../../compiler/network/dynamic.js";

/** A cubic torus as one product, with no coarse-graining. The impurities, each `[tensor, position]`, come first. */
export function contractTorus(T, impurities, size, antiperiodic) {
  const upTo = (length) => Array.from({ length }, (_, at) => at);
  const sites = upTo(size[2]).flatMap((z) => upTo(size[1]).flatMap((y) => upTo(size[0]).map((x) => [x, y, z])));
  const pure = sites.filter((site) => !impurities.some(([, at]) => String(at) === String(site)));
  const placed = [...impurities, ...pure.map((site) => [T, site])];

  // A bond is named by the site that it arrives at.
  const arriving = (site, axis) => `${site}:${axis}`;
  const leaving = (site, axis) => arriving(site.with(axis, (site[axis] + 1) % size[axis]), axis);
  const factors = placed.map(([, site]) => ({
    name: "T",
    conj: false,
    indices: [arriving, leaving].flatMap((bond) => upTo(3).map((axis) => bond(site, axis))),
  }));
  const twisted = antiperiodic.flatMap((axis) =>
    sites.filter((site) => site[axis] === 0).map((site) => arriving(site, axis)),
  );

  const tensors = placed.map(([given]) => given);
  const network = { factors, output: [], swaps: twisted.map((bond) => [bond, bond]) };
  return compileNetwork(
    network,
    tensors.map(({ legs }) => legs),
  )(...tensors).item();
}
