import { expect, test } from "vitest";
import { tensor } from "../../runtime/index.js";
import { compiled, errors, expectClose, load, parity, thrown } from "./harness.js";

const program = await load(`${parity}
export fn assembled(A: [_, _], t: Scalar) {
  let empty = submatrix(A, [], 0..2)
  let M = blockMatrix([[A, 0, t], [empty, submatrix(A, [], [0]), empty], [-1, submatrix(A, 0..2, [1]), 2 * A]])
  return { M, part: submatrix(M, [3, 0], [4, 2, 0]), tiled: blockMatrix([[A for j in 0..dim(leg(A, 0))]]) }
}
export fn scaled(A: [_, _]) {
  let M = blockMatrix([[A * exp(2000), 0], [0, A * exp(2010)]])
  return log(abs(determinant(M)))
}
export fn antisymmetric(x: Real) {
  let U = sparseMatrix(4, 4, [{ row: 0, column: 2, value: x }, { row: 1, column: 3, value: 1 }, { row: 1, column: 3, value: 2 }])
  let A[i, j] = U[i, j] - U[j, i]
  let Q[i, a], R[a, j] = fullQr(submatrix(A, 0..4, [0])[i, j])
  return { pf: pfaffian(A), values: antisymmetricSchur(A).values, sizes: [dim(leg(Q, 1)), dim(leg(R, 1))] }
}
export fn misused(A: [_, _], way: Int) {
  if way == 0 { return submatrix(A, [2], [0]) }
  if way == 1 { return blockMatrix([[A, submatrix(A, [0], [0])]]) }
  if way == 2 { return blockMatrix([[A, 0]]) }
  if way == 3 { return blockMatrix([[A, 1], [0, submatrix(A, [0], [0])]]) }
  if way == 4 { return sparseMatrix(1, 1, [{ row: 0, column: -1, value: 1 }]) }
  return submatrix(identity(V), [0], [0])
}
export fn lists(n: Int) {
  var xs = [0 for k in 0..n]
  let before = xs
  for k in 1..len(xs) { xs[k] = xs[k - 1] + k }
  var (ys, history) = (xs, [xs])
  for k in 0..n {
    for j in 0..2 { ys[k] += 1 }
    history = [..history, ys]
  }
  var (zs, seen) = (xs, 0)
  for z in zs {
    zs[n - 1] = 100
    seen += z
  }
  var (ws, kept) = (xs, xs)
  let whole = fn () => ws
  for k in 0..n {
    ws[k] = -1
    if k == 0 { kept = whole() }
  }
  var vs = xs
  for k in 0..n {
    if k == 1 { vs = before }
    vs[k] = 7
  }
  return { before, xs, history, seen, kept, vs }
}`);

const A = tensor([
  [1, 2],
  [3, 4],
]);

test("blocks are assembled and picked, with numbers and empty ones among them", () => {
  const i = { re: 0, im: 1 };
  const { M, part, tiled } = program.assembled({ A, t: i });
  expectClose(M, [
    [1, 2, 0, i, 0],
    [3, 4, 0, 0, i],
    [-1, 0, 2, 2, 4],
    [0, -1, 4, 6, 8],
  ]);
  expectClose(part, [
    [8, 4, 0],
    [0, 0, 1],
  ]);
  expectClose(tiled, [
    [1, 2, 1, 2],
    [3, 4, 3, 4],
  ]);
  expectClose(program.scaled({ A }).result, 8020 + Math.log(4));
});

test("the Pfaffian, the Schur values and the full QR of a listed matrix", () => {
  const { pf, values, sizes } = program.antisymmetric({ x: 5 });
  expectClose([pf, values, sizes], [-15, 5, 3, 4, 1]);
});

test("blocks that do not fit are refused", () => {
  expect([0, 1, 2, 3, 4, 5].map((way) => thrown(() => program.misused({ A, way })).code)).toEqual([
    "out-of-bounds",
    "wrong-shape",
    "wrong-shape",
    "wrong-shape",
    "out-of-bounds",
    "wrong-legs",
  ]);
  expect(errors('export fn main(x: [2]) { return (blockMatrix([["a"]]), pfaffian(x)) }')).toEqual([
    ["type-mismatch", 1, '[["a"]]'],
    ["type-mismatch", 1, "x"],
  ]);
});

test("assigning to an item never changes a list that something else holds", () => {
  expect(program.lists({ n: 3 })).toEqual({
    before: [0, 0, 0],
    xs: [0, 1, 3],
    history: [
      [0, 1, 3],
      [2, 1, 3],
      [2, 3, 3],
      [2, 3, 5],
    ],
    seen: 4,
    kept: [-1, 1, 3],
    vs: [0, 7, 7],
  });
});

test("a loop that has a list to itself copies it once", async () => {
  const { typescript } = await compiled(`export fn main(given: List(Int)) {
    var xs = given
    for sweep in 0..3 { for k in 1..len(xs) { if k > sweep { xs[k] += xs[k - 1] } } }
    return xs
  }`);
  expect(typescript.match(/\b(copied|for|overwritten|replaced) ?\(/g)).toEqual([
    "copied(",
    "for (",
    "for (",
    "overwritten(",
  ]);
});
