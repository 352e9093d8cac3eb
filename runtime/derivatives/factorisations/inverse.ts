import { ELEMENTS, isComplex } from "../../element.js";
import { inverse, inverseOfMap, isWeight } from "../../factorisations/functions.js";
import { adjoint, type Matrix, multiply, pickRows, scaleColumns, scaleRows } from "../../factorisations/matrix.js";
import { mapMatrices, mirrorsOf } from "../../factorisations/mirror.js";
import { checkOptions } from "../../factorisations/options.js";
import { chargesOf, columnChargesOf, fold } from "../../factorisations/unfolding.js";
import { Scalar } from "../../scalar.js";
import { fromDoubles, ScalarList } from "../../shaping/doubles.js";
import type { Tensor } from "../../tensor.js";
import type { Rule } from "../rule.js";
import { addTo, bytesOf, hermitianPart, outside, overlaps, skewPart, weigh } from "./arithmetic.js";
import { blocksOf, gather, inKindOf } from "./cotangents.js";

/** The values that the cutoff drops stay dropped, but their vectors turn the others. */
export const inverseRule: Rule<Parameters<typeof inverse>, Tensor> = (tensor, cutoff) => {
  checkOptions("inverse", { cutoff }, ["cutoff"]);
  if (isWeight(tensor)) {
    const value = inverse(tensor, cutoff);
    return { value, pull: (cotangent) => [pullReciprocals(value, inKindOf(value, cotangent))] };
  }
  const { value, unfolded, triples, reciprocals } = inverseOfMap(tensor, cutoff);
  const { layout, type, exponent } = unfolded;
  const { u, values, vh } = triples;
  return {
    value,
    bytes: bytesOf([...u, ...vh]),
    pull: (cotangent) => {
      const found = gather("inverse", [{ of: value, cotangent, rows: layout.rowLegs, shift: -2 * exponent }]);
      const [part] = found.parts;
      const shapeOf = (at: number): Matrix => ({ ...u[at], rows: vh[at].columns, columns: u[at].rows });
      const maps = blocksOf(part, columnChargesOf(layout), shapeOf, part && mapMatrices(part));
      const results = mirrorsOf(layout).map(({ rows, signs }, at) => {
        const given = pickRows(scaleRows(maps[at], signs), rows);
        return pullPseudoInverse(u[at], values[at], adjoint(vh[at]), reciprocals[at], given);
      });
      return [fold(layout, type, chargesOf(layout), results, found.exponent)];
    },
  };
};

/** The result is V f U^H, and the divided differences of f need no gap between two values that are both kept. */
function pullPseudoInverse(u: Matrix, s: Float64Array, v: Matrix, f: Float64Array, cotangent: Matrix): Matrix {
  const [onV, onU] = [overlaps(cotangent, v), multiply(cotangent, u)];
  const core = overlaps(u, onV);
  const divided =
    (sign: number) =>
    (i: number, j: number): number => {
      if ((f[i] === 0) === (f[j] === 0)) return sign * f[i] * f[j];
      return (f[i] + sign * f[j]) / (s[i] + sign * s[j]);
    };
  const squares = f.map((own) => own * own);
  const left = multiply(u, addTo(weigh(hermitianPart(core), divided(-1)), weigh(skewPart(core), divided(1))));
  if (u.rows > u.columns) addTo(left, scaleColumns(outside(u, onV, core), squares));
  const result = multiply(left, adjoint(v));
  if (v.rows === v.columns) return result;
  return addTo(result, multiply(u, adjoint(scaleColumns(outside(v, onU, adjoint(core)), squares))));
}

function pullReciprocals(reciprocals: Tensor, cotangent: Tensor): Tensor {
  const { structure, type } = reciprocals;
  const { width } = ELEMENTS[type];
  const entry = (own: Tensor, at: number): Scalar =>
    Scalar.fromElement(own.type, own.data.subarray(at * width), own.exponent);
  const list = new ScalarList(structure.size);
  for (let at = 0; at < structure.size; at++) {
    const factor = entry(reciprocals, at).conj();
    list.set(at, entry(cotangent, at).times(factor).times(factor).neg());
  }
  const { data, exponent } = list.collect(isComplex(type));
  return fromDoubles(structure, type, data, exponent);
}
