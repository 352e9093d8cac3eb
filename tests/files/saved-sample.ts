/** What fixtures/saved-v1.npz holds. That file stands for users' files, so it is never written again. */
import * as wick from "../../runtime/index.js";

const Spins = wick.symmetry("U1(up) * U1(down) swap up + down");
const V = wick.space(Spins, [
  [[1, 0], 2],
  [[0, 0], 1],
  [[0, -1], 1],
]);
const plain = wick.tensor(
  [
    [1, 2, 3],
    [4, 5, 6],
  ],
  { type: "f32" },
);

export const sample = {
  graph: new wick.Graph({
    names: ["α", "New York", "alone"],
    edges: [{ from: 1, to: 0 }],
    positions: [
      [0, 0],
      [0, 1],
      [-2, 5],
    ],
  }),
  sites: [
    wick.tensor(
      [
        [1, 2, 0, 0],
        [3, 4, 0, 0],
        [0, 0, 5, 0],
        [0, 0, 0, 0.1],
      ],
      { legs: [wick.ket(V), wick.bra(V)] },
    ),
    wick.tensor([{ re: 1, im: -2 }, { re: 0.5, im: 3 }, 0, 0], { legs: [wick.bra(V)] }),
  ],
  weights: [wick.tensor([4, 3, 2, 1], { legs: [wick.diag(V)] })],
  huge: new wick.Tensor(plain.structure, "f32", plain.data, 3000),
  numbers: [3, 0.1, -0, Infinity, -Infinity, Number.NaN],
  scalars: [
    wick.Scalar.of({ re: 3, im: -1 })
      .times(2 ** 1000)
      .times(2 ** 1000),
    wick.tensor(2, { type: "f32" }).item(),
  ],
  spaces: [V, wick.space(7)],
  converged: true,
  title: 'a "state"',
  nothing: { list: [], record: {} },
};
