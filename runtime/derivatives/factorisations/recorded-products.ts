/** One recorded product of an unformed matrix M from each side, at its triples. Their pullbacks apply M and its adjoint. */
import { Bond, isTwisted } from "../../factorisations/bond.js";
import type { Layout } from "../../factorisations/layout.js";
import { adjoint, type Matrix, matricesOf, negate, scaleColumns } from "../../factorisations/matrix.js";
import type { UnformedMatrix } from "../../factorisations/partial-svd.js";
import { type Decomposition, fixGauges } from "../../factorisations/svd.js";
import { chargesOf, columnChargesOf, fold, type Unfolded, unfold } from "../../factorisations/unfolding.js";
import { shiftInto } from "../../shaping/doubles.js";
import type { Tensor } from "../../tensor.js";
import { Linearisation } from "../linearisation.js";
import { addTo, columnNorms, copyOf, largestOf } from "./arithmetic.js";
import { blocksOf, inKindOf } from "./cotangents.js";
import type { SingularBlock } from "./singular-cotangents.js";
import type { Sides } from "./singular-triples.js";
import { Spectrum } from "./spectrum.js";
import { type Scale, scaleOf } from "./tolerances.js";

const NAME = "partialSvd";

/** The rounding of a product with M, in units of the precision times its norm. */
const ROUNDINGS = 200;

/** The worst residual of a triple, over its own value and over the largest. */
export interface Residuals {
  readonly ofOwn: number;
  readonly ofLargest: number;
  readonly converged: boolean;
}

/** All matrices have a column for each kept value, and M is in units of 2^exponent. */
export class RecordedProducts {
  readonly blocks: readonly SingularBlock[];
  readonly right: Unfolded;
  readonly exponent: number;
  readonly calls: readonly [fromLeft: Linearisation<Tensor, Tensor>, fromRight: Linearisation<Tensor, Tensor>];
  private readonly leftLayout: Layout;
  private readonly scale: Scale;

  /** `found` has absorbed nothing, and its bond is not flipped. */
  constructor(
    matrix: UnformedMatrix,
    readonly found: Decomposition,
  ) {
    const left = unfold(NAME, found.left, found.left.legs.length - 1);
    const weight = unfold(NAME, found.values, 1);
    this.right = unfold(NAME, found.right, 1);
    [this.leftLayout, this.exponent] = [left.layout, weight.exponent];
    const { layout, batch } = this.right;
    const vh = matricesOf(batch).map(copyOf);
    const counts = vh.map(({ rows }) => rows);
    const u = blocksOf(left, chargesOf(layout), (at) => ({ ...vh[at], rows: 0 })).map(copyOf);
    const values = Bond.across(layout, counts).partsOf(weight.batch.data);
    const pivots = fixGauges({ u, values, vh }, { counts, error: 0 });
    this.scale = scaleOf(this.right, largestOf(values));
    this.blocks = counts.map((count, at) => ({
      u: u[at],
      v: adjoint(vh[at]),
      spectrum: new Spectrum(NAME, values[at], count, this.scale, {}),
      pivots: pivots[at],
    }));
    this.calls = [new Linearisation(matrix.fromLeft, found.left), new Linearisation(matrix.fromRight, found.right)];
  }

  /** The residual that the rounding of M allows beside the least kept value. */
  get tolerance(): number {
    const { epsilon, largest, split, coupling } = this.scale;
    const least = Math.min(
      largest,
      ...this.blocks.flatMap(({ spectrum }) => [...spectrum.values.subarray(0, spectrum.live)]),
    );
    return Math.min(Math.max(split / 100, (ROUNDINGS * epsilon * largest) / least), Math.sqrt(coupling));
  }

  /** U^H M is S V^H by construction, but M V is U S only once the probes have converged. */
  residuals(): Residuals {
    const { epsilon, largest, coupling } = this.scale;
    const images = this.twisted(this.unfoldLeft(this.calls[1].value, -this.exponent));
    let [ofOwn, ofLargest] = [0, 0];
    this.blocks.forEach(({ u, spectrum: { values } }, at) => {
      columnNorms(addTo(images[at], scaleColumns(copyOf(u), values), -1)).forEach((residual, column) => {
        if (residual <= ROUNDINGS * epsilon * largest) return;
        ofOwn = Math.max(ofOwn, residual / values[column]);
        ofLargest = Math.max(ofLargest, residual / largest);
      });
    });
    return { ofOwn, ofLargest, converged: ofOwn <= 10 * coupling };
  }

  times(z: readonly Matrix[]): Matrix[] {
    return this.unfoldLeft(this.calls[0].pull(this.foldRight(z)), -this.exponent);
  }

  adjointTimes(y: readonly Matrix[]): Matrix[] {
    const pulled = this.calls[1].pull(this.foldLeft(this.twisted(y.map(copyOf))));
    return this.read(pulled, 1, -this.exponent, ({ v }) => ({ ...v, rows: v.columns, columns: v.rows })).map(adjoint);
  }

  /** Those of the two calls that give M the cotangent with these sides, times 2^exponent. It writes to the sides. */
  cotangentsOf(sides: readonly Sides[], exponent: number): Tensor[] {
    const [lefts, rights] = [sides.map(({ left }) => left), sides.map(({ right }) => right)];
    return [this.foldRight(rights, exponent), this.foldLeft(this.twisted(lefts), exponent)];
  }

  foldLeft(matrices: readonly Matrix[], exponent = 0): Tensor {
    return fold(this.leftLayout, this.right.type, chargesOf(this.right.layout), matrices, exponent);
  }

  /** New matrices, times 2^shift. */
  unfoldLeft(tensor: Tensor | undefined, shift = 0): Matrix[] {
    return this.read(tensor, this.leftLayout.rowLegs, shift, ({ u }) => u);
  }

  private foldRight(matrices: readonly Matrix[], exponent = 0): Tensor {
    const { layout, type } = this.right;
    return fold(layout, type, chargesOf(layout), matrices.map(adjoint), exponent);
  }

  private read(
    tensor: Tensor | undefined,
    rows: number,
    shift: number,
    shapeOf: (block: SingularBlock) => Matrix,
  ): Matrix[] {
    const part = tensor && unfold(`the derivative of ${NAME}`, inKindOf(this.right, tensor), rows);
    const matrices = blocksOf(part, chargesOf(this.right.layout), (at) => shapeOf(this.blocks[at])).map(copyOf);
    for (const { data } of matrices) shiftInto(data, data, (part?.exponent ?? 0) + shift);
    return matrices;
  }

  /** The product from the right has its conjugate last, which twists all the columns. In place. */
  private twisted(matrices: Matrix[]): Matrix[] {
    const { layout } = this.right;
    for (const [at, charge] of columnChargesOf(layout).entries())
      if (isTwisted(layout.structure.symmetry, charge)) negate(matrices[at]);
    return matrices;
  }
}
