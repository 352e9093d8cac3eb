import { load } from "../../language/harness.js";

/** The two periods of the lattice that one tensor stands for after some steps, each of which takes them to the next two. */
export function periodsAfter(steps, step) {
  let periods = [
    [1, 0],
    [0, 1],
  ];
  for (let n = 0; n < steps; n++) {
    const [u, v] = periods;
    periods = step.map(([a, b]) => [a * u[0] + b * v[0], a * u[1] + b * v[1]]);
  }
  return periods;
}

/** Many schemes end on the same torus. */
const modules = new Map();

/** Z of a torus, as one product with no factorisation, whose first site is `first`. */
export async function torusOf([u, v]) {
  const volume = Math.abs(u[0] * v[1] - u[1] * v[0]);
  const wrap = (n) => ((n % volume) + volume) % volume;
  const name = (x, y) => `${wrap(x * v[1] - y * v[0])}_${wrap(y * u[0] - x * u[1])}`;
  const sites = new Map();
  for (let x = 0; x < volume; x++) for (let y = 0; y < volume; y++) sites.set(name(x, y), [x, y]);
  const factors = [...sites].map(
    ([own, [x, y]], k) => `${k === 0 ? "first" : "T"}[x${own}, y${own}, x${name(x + 1, y)}, y${name(x, y + 1)}]`,
  );
  const source = `export fn main<X, Y>(T: [X, Y, ~X, ~Y], first: [X, Y, ~X, ~Y]) {
    let Z = ${factors.map((factor) => factor.replace("first", "T")).join(" * ")}
    let marked = ${factors.join(" * ")}
    return { lnZ: log(abs(Z)) / ${volume}, mean: marked / Z }
  }`;
  if (!modules.has(source)) modules.set(source, await load(source));
  const { main } = modules.get(source);
  return (T, first = T) => main({ T, first });
}
