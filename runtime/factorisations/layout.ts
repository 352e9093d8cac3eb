import { BoundedCache } from "../bounded-cache.js";
import { compareCharges } from "../shaping/fusion.js";
import type { Structure } from "../structure.js";
import type { Charge } from "../symmetry.js";

/** The blocks whose rows have one total charge. Together they fill a matrix. */
export interface Group {
  readonly charge: Charge;
  readonly rows: number;
  readonly columns: number;
  /** The first block and the height of each row of blocks, in turn. The blocks of such a strip are consecutive. */
  readonly strips: readonly number[];
  /** The width of each block of a strip. */
  readonly widths: readonly number[];
}

/** A tensor as a block-diagonal matrix. Rows and columns go by their sectors in lexicographic order, then row-major. */
export interface Layout {
  readonly structure: Structure;
  /** How many legs make the rows. */
  readonly rowLegs: number;
  /** In the canonical order of their charges. None is empty. */
  readonly groups: readonly Group[];
}

const layouts = new BoundedCache<string, Layout>(
  2 ** 22,
  ({ structure: { blockCount, rank } }) => 500 + Math.min(blockCount * (2 * rank + 4), 2 ** 21),
);

export function layoutOf(structure: Structure, rowLegs: number): Layout {
  return layouts.obtain(`${structure.id} ${rowLegs}`, () => ({
    structure,
    rowLegs,
    groups: groupsOf(structure, rowLegs),
  }));
}

function groupsOf({ legs, rank, symmetry, blockCount, blocks }: Structure, rowLegs: number): Group[] {
  const { sectors, sizes, offsets } = blocks;
  const groups = new Map<string, { -readonly [Key in keyof Group]: Group[Key] } & { strips: number[] }>();
  const sameRows = (first: number, second: number): boolean => {
    for (let leg = 0; leg < rowLegs; leg++)
      if (sectors[first * rank + leg] !== sectors[second * rank + leg]) return false;
    return true;
  };
  for (let first = 0; first < blockCount; ) {
    let [charge, height] = [symmetry?.neutral ?? [], 1];
    for (let leg = 0; leg < rowLegs; leg++) {
      const { space, flow } = legs[leg];
      if (symmetry && flow !== 0)
        charge = symmetry.combine(charge, space.sectors[sectors[first * rank + leg]].charge, flow);
      height *= sizes[first * rank + leg];
    }
    const key = String(charge);
    let group = groups.get(key);
    if (!group) {
      const widths: number[] = [];
      for (let block = first; block < blockCount && sameRows(first, block); block++) {
        widths.push(((offsets[block + 1] - offsets[block]) / height) | 0);
      }
      group = { charge, rows: 0, columns: widths.reduce((sum, width) => sum + width), strips: [], widths };
      groups.set(key, group);
    }
    group.strips.push(first, height);
    group.rows += height;
    first += group.widths.length;
  }
  return [...groups.values()].sort((a, b) => compareCharges(a.charge, b.charge));
}
