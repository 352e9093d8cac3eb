import { Bond } from "../../factorisations/bond.js";
import { type Matrix, matricesOf, pack, transposed } from "../../factorisations/matrix.js";
import { checkOptions } from "../../factorisations/options.js";
import { type qr, ranksOf } from "../../factorisations/qr.js";
import { chargesOf, columnChargesOf, fold, unfoldBriefly } from "../../factorisations/unfolding.js";
import { solver } from "../../linalg/dense.js";
import type { Rule } from "../rule.js";
import { bytesOf, columnNorms, copyOf, largestOf } from "./arithmetic.js";
import { blocksOf, gather } from "./cotangents.js";
import { scaleOf } from "./tolerances.js";
import { liftPivots, pullTriangular } from "./triangular.js";

type TriangularRule = Rule<Parameters<typeof qr>, ReturnType<typeof qr>>;

export const qrRule: TriangularRule = /* @__PURE__ */ ruleOf("qr");
export const lqRule: TriangularRule = /* @__PURE__ */ ruleOf("lq");

/** LQ is the QR of the transpose. */
function ruleOf(name: "qr" | "lq"): TriangularRule {
  const isQr = name === "qr";
  const turned = (matrix: Matrix): Matrix => (isQr ? matrix : transposed(matrix));
  const inOrder = <Item>(first: Item, second: Item): [Item, Item] => (isQr ? [first, second] : [second, first]);
  return (tensor, rows, options = {}) => {
    checkOptions(name, options, ["flipped"]);
    const unfolded = unfoldBriefly(name, tensor, rows);
    const { legs, symmetry, charge } = tensor.structure;
    const { layout, type, batch, exponent } = unfolded;
    const solved = solver().qr(isQr ? batch : pack(matricesOf(batch).map(transposed), batch.complex));
    const [isometries, triangles] = [matricesOf(solved.q), matricesOf(solved.r)];
    const scale = scaleOf(unfolded, largestOf(triangles.map(columnNorms)));
    for (const own of triangles) liftPivots(own, scale);
    const blocks = isometries.map((q, at) => ({ q, r: triangles[at] }));

    const bond = isQr
      ? Bond.across(layout, ranksOf(unfolded), options.flipped)
      : new Bond(symmetry, columnChargesOf(layout), ranksOf(unfolded), options.flipped);
    const twisted = triangles.map((own) => turned(copyOf(own)));
    bond.untwist(twisted);
    const [lefts, rights] = inOrder(isometries.map(turned), twisted);
    const [exponents, charges] = [inOrder(0, exponent), inOrder(undefined, charge)];
    const left = bond.left(legs.slice(0, rows), type, lefts, exponents[0], charges[0]);
    const right = bond.right(legs.slice(rows), type, rights, exponents[1], charges[1]);
    const [leftShapes, rightShapes] = [lefts, rights].map((own) =>
      own.map(({ rows, columns, width }) => ({ rows, columns, width })),
    );
    return {
      value: { left, right },
      bytes: bytesOf([...isometries, ...triangles]),
      pull: (cotangent) => {
        const found = gather(name, [
          { of: left, cotangent: cotangent.left, rows, shift: exponents[0] - exponent },
          { of: right, cotangent: cotangent.right, rows: 1, shift: exponents[1] - exponent },
        ]);
        const [ofQ, ofR] = inOrder(
          blocksOf(found.parts[0], chargesOf(layout), (at) => leftShapes[at]),
          blocksOf(found.parts[1], bond.flowing, (at) => rightShapes[at]),
        );
        bond.untwist(ofR);
        const given = ofQ.map((own, at) => ({ q: turned(own), r: turned(ofR[at]) }));
        const results = pullTriangular(name, blocks, given, scale).map(turned);
        return [fold(layout, type, chargesOf(layout), results, found.exponent)];
      },
    };
  };
}
