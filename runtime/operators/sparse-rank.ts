import type { Scalar } from "../scalar.js";

/** What is left of an entry below this share of all that went into it has cancelled. */
const CANCELLED = 3e-14;

interface Cell {
  readonly value: Scalar;
  /** The base-2 logarithm of the largest magnitude that went into it. */
  readonly scale: number;
}

/** A column times a row. */
export interface RankOne<Row, Column> {
  readonly column: readonly (readonly [Row, Scalar])[];
  readonly row: readonly (readonly [Column, Scalar])[];
}

/** A sparse matrix that Gaussian elimination takes apart into as few terms of rank one as it can. */
export class SparseMatrix<Row, Column> {
  private readonly rows = new Map<Row, Map<Column, Cell>>();
  private readonly columns = new Map<Column, Set<Row>>();

  add(row: Row, column: Column, term: Scalar): void {
    const cells = this.rows.get(row) ?? new Map<Column, Cell>();
    const others = this.columns.get(column) ?? new Set<Row>();
    this.rows.set(row, cells);
    this.columns.set(column, others);
    const old = cells.get(column);
    const value = old ? old.value.plus(term) : term;
    const scale = Math.max(old?.scale ?? -Infinity, log2Size(term));
    cells.set(column, { value, scale });
    others.add(row);
    if (log2Size(value) <= scale + Math.log2(CANCELLED)) this.remove(row, column);
  }

  /** Leaves the matrix empty. Each term's row has the entry 1. */
  takeApart(): RankOne<Row, Column>[] {
    const terms: RankOne<Row, Column>[] = [];
    while (this.rows.size > 0) {
      const [pivotRow, pivotColumn] = this.lonePivot() ?? this.largestPivot();
      const pivot = this.at(pivotRow, pivotColumn);
      const column = Array.from(
        this.columns.get(pivotColumn) ?? [],
        (own) => [own, this.at(own, pivotColumn)] as const,
      );
      const row = Array.from(this.rows.get(pivotRow) ?? [], ([own, { value }]) => [own, value.over(pivot)] as const);
      for (const [own] of column) this.remove(own, pivotColumn);
      for (const [own] of row) this.remove(pivotRow, own);
      for (const [i, left] of column) {
        if (i === pivotRow) continue;
        for (const [j, right] of row) if (j !== pivotColumn) this.add(i, j, left.times(right).neg());
      }
      terms.push({ column, row });
    }
    return terms;
  }

  /** An entry that is alone in its row or its column. Eliminating it changes no other, so it costs no digits. */
  private lonePivot(): [Row, Column] | undefined {
    for (const [row, cells] of this.rows) if (cells.size === 1) return [row, [...cells.keys()][0]];
    for (const [column, rows] of this.columns) if (rows.size === 1) return [[...rows][0], column];
    return undefined;
  }

  private largestPivot(): [Row, Column] {
    let [best, most]: [[Row, Column] | undefined, number] = [undefined, -Infinity];
    for (const [row, cells] of this.rows) {
      for (const [column, { value }] of cells) {
        const size = log2Size(value);
        if (!best || size > most) [best, most] = [[row, column], size];
      }
    }
    return best as [Row, Column];
  }

  private at(row: Row, column: Column): Scalar {
    return this.rows.get(row)?.get(column)?.value as Scalar;
  }

  private remove(row: Row, column: Column): void {
    const [cells, rows] = [this.rows.get(row), this.columns.get(column)];
    cells?.delete(column);
    rows?.delete(row);
    if (cells?.size === 0) this.rows.delete(row);
    if (rows?.size === 0) this.columns.delete(column);
  }
}

export function log2Size({ re, im, exponent }: Scalar): number {
  return Math.log2(Math.abs(re) + Math.abs(im)) + exponent;
}
