import { describe, test } from "vitest";
import * as allRules from "../../runtime/derivatives/factorisations/index.js";
import * as allPrimitives from "../../runtime/factorisations/index.js";
import { add, withSettings } from "../../runtime/index.js";
import { Draw, mirrored, names, product } from "../factorisations/support.js";
import { expectDerivative, like } from "./rule-support.js";

const rules = { ...allRules };
const primitives = { ...allPrimitives };

/** Real and complex in turn, under every symmetry. */
function forDoubles(count: number, body: (draw: Draw) => void): void {
  for (let seed = 0; seed < count; seed++) {
    const draw = Object.assign(new Draw(seed), { type: seed % 2 ? "c128" : "f64" });
    try {
      withSettings({ backend: "js" }, () => body(draw));
    } catch (error) {
      error.message = `seed ${seed}: ${error.message}`;
      throw error;
    }
  }
}

function check(name: string, tensor, rest: unknown[], direction = like(tensor, 1), settings = {}): void {
  const bound = (f) => (own) => f(own, ...rest);
  expectDerivative(bound(rules[`${name}Rule`]), bound(primitives[name]), tensor, direction, { h: 2e-5, ...settings });
}

/** M[rows, mirrored rows'] = X[rows, a] * conj(Y)[rows', a], plus the same with X and Y exchanged. */
function hermitian(draw: Draw, rows) {
  const [r, c] = [names("r", rows), names("c", rows)];
  const square = draw.neutral([...rows, ...mirrored(rows)]);
  return add(square, product([...r, ...c.toReversed()], [square, [...c, ...r.toReversed()], "conj"]));
}

describe("against differences of the primitive, with a cotangent that sees the gauge", () => {
  test("svd", () => {
    forDoubles(112, (draw) => {
      const [rows, columns] = [draw.legs(1, 2), draw.legs(1, 2)];
      const tensor = draw.tensor([...rows, ...columns]);
      const options = {
        keep: draw.flag() ? 1 + draw.below(4) : undefined,
        absorb: [undefined, "left", "right", "both"][draw.below(4)],
        flipped: draw.flag(),
        charge: tensor.structure.symmetry && draw.flag() ? tensor.charge : undefined,
      };
      check("svd", tensor, [rows.length, options]);
    });
  });

  test("eigh", () => {
    forDoubles(84, (draw) => {
      const rows = draw.legs(1, 2);
      const options = { keep: draw.flag() ? 1 + draw.below(4) : undefined, flipped: draw.flag() };
      check("eigh", hermitian(draw, rows), [rows.length, options], hermitian(draw, rows));
    });
  });

  test.each(["qr", "lq"])("%s, tall and wide", (name) => {
    forDoubles(84, (draw) => {
      const [rows, columns] = [draw.legs(0, 2), draw.legs(1, 2)];
      check(name, draw.tensor([...rows, ...columns]), [rows.length, { flipped: draw.flag() }]);
    });
  });

  test("polar", () => {
    forDoubles(84, (draw) => check("polar", draw.tensor(draw.legs(2, 3)), []));
  });

  test("inverse, with and without a cutoff that drops values", () => {
    forDoubles(84, (draw) => {
      const rows = draw.legs(1, 2);
      check("inverse", draw.tensor([...rows, ...mirrored(rows)]), [draw.flag() ? 0.4 : undefined]);
    });
  });
});
