/** Lattices as graphs, with the position of each site. */
import { WickError } from "../errors.js";
import { type Edge, Graph } from "./graph.js";
import { coordinates, hypercubicEdges, volume } from "./hypercubic.js";
import { checkCount, numberedSites, once } from "./making.js";

export interface LatticeOptions {
  /** Whether each axis wraps round. Without it the boundaries are open. */
  readonly periodic?: boolean;
}

interface Pattern {
  readonly name: string;
  readonly sitesPerCell: number;
  /** Along a shorter periodic axis, the bond across the boundary would repeat another or be a loop. */
  readonly leastPeriodic: readonly number[];
  edges(extents: readonly number[], periodic: boolean): Edge[];
  position(extents: readonly number[], site: number): number[];
}

function lattice(pattern: Pattern, extents: readonly number[], { periodic = false }: LatticeOptions): Graph {
  const { name, sitesPerCell, leastPeriodic } = pattern;
  for (const extent of extents) checkCount(extent, 1, "the extent of a lattice");
  if (periodic && extents.some((extent, axis) => extent < leastPeriodic[axis])) {
    const reason = `a periodic ${name} of ${extents.join("x")} would join two sites twice, or a site to itself`;
    throw new WickError("bad-graph", reason, { hint: `the smallest is ${leastPeriodic.join("x")}` });
  }
  return once(`${name} ${extents} ${periodic}`, () => {
    const names = numberedSites(volume(extents) * sitesPerCell);
    const positions = names.map((_, site) => pattern.position(extents, site));
    return new Graph({ names, edges: pattern.edges(extents, periodic), positions });
  });
}

function hypercubic(name: string, extents: readonly number[], options: LatticeOptions): Graph {
  const edges: Pattern["edges"] = (_, periodic) => hypercubicEdges({ extents, periodic });
  const leastPeriodic = extents.map(() => 3);
  return lattice({ name, sitesPerCell: 1, leastPeriodic, edges, position: coordinates }, extents, options);
}

/** From a site of a cell to a site of the cell that lies `shift` further. */
type Link = readonly [from: number, to: number, shift: readonly number[]];

/** Cells are numbered with the first axis fastest, and the sites of a cell follow each other. */
function repeated(
  name: string,
  leastPeriodic: readonly number[],
  links: readonly Link[],
  position: (cell: number[], member: number) => number[],
): Pattern {
  const sitesPerCell = 1 + Math.max(...links.map(([from, to]) => Math.max(from, to)));
  const edges: Pattern["edges"] = (extents, periodic) =>
    Array.from({ length: volume(extents) }, (_, cell) =>
      links.flatMap(([from, to, shift]) => {
        const moved = coordinates(extents, cell).map((x, axis) => x + shift[axis]);
        if (!periodic && moved.some((x, axis) => x < 0 || x >= extents[axis])) return [];
        const other = moved.reduceRight(
          (sum, x, axis) => sum * extents[axis] + ((x + extents[axis]) % extents[axis]),
          0,
        );
        return { from: cell * sitesPerCell + from, to: other * sitesPerCell + to };
      }),
    ).flat();
  return {
    name,
    sitesPerCell,
    leastPeriodic,
    edges,
    position: (extents, site) => position(coordinates(extents, Math.floor(site / sitesPerCell)), site % sitesPerCell),
  };
}

const TRIANGULAR = repeated(
  "triangular lattice",
  [3, 3],
  [
    [0, 0, [1, 0]],
    [0, 0, [0, 1]],
    [0, 0, [1, 1]],
  ],
  (cell) => cell,
);

const KAGOME = repeated(
  "kagome lattice",
  [2, 2],
  [
    [0, 1, [0, 0]],
    [0, 2, [0, 0]],
    [1, 2, [0, 0]],
    [1, 0, [1, 0]],
    [2, 0, [0, 1]],
    [2, 1, [-1, 1]],
  ],
  ([x, y], member) => [2 * x + Number(member === 1), 2 * y + Number(member === 2)],
);

const DIAMOND = repeated(
  "diamond lattice",
  [2, 2, 2],
  [
    [0, 1, [0, 0, 0]],
    [1, 0, [1, 0, 0]],
    [1, 0, [0, 1, 0]],
    [1, 0, [0, 0, 1]],
  ],
  ([x, y, z], member) => [y + z, x + z, x + y].map((sum) => 2 * sum + member),
);

const BRICK_WALL: Pattern = {
  name: "honeycomb lattice",
  sitesPerCell: 1,
  leastPeriodic: [2, 4],
  edges([width, height], periodic) {
    if (periodic && (width % 2 !== 0 || height % 2 !== 0))
      throw new WickError("bad-graph", `a periodic honeycomb lattice needs even extents, not ${width}x${height}`);
    const [alongY, alongX]: Edge[][] = [[], []];
    for (let from = 0; from < width * height; from++) {
      const [x, y] = BRICK_WALL.position([width, height], from);
      if (periodic || y + 1 < height) alongY.push({ from, to: x * height + ((y + 1) % height) });
      if ((periodic || x + 1 < width) && (x + y) % 2 === 0) alongX.push({ from, to: ((x + 1) % width) * height + y });
    }
    return [...alongY, ...alongX];
  },
  position: ([, height], site) => [Math.floor(site / height), site % height],
};

export function chain(length: number, options: LatticeOptions = {}): Graph {
  return hypercubic("chain", [length], options);
}

/** The site at [x, y] is x + width * y. */
export function square(width: number, height: number, options: LatticeOptions = {}): Graph {
  return hypercubic("square lattice", [width, height], options);
}

/** The site at [x, y, z] is x + width * (y + height * z). */
export function cubic(width: number, height: number, depth: number, options: LatticeOptions = {}): Graph {
  return hypercubic("cubic lattice", [width, height, depth], options);
}

/** A brick wall. The site at [x, y] is x * height + y, and has a bond to [x + 1, y] if x + y is even. */
export function honeycomb(width: number, height: number, options: LatticeOptions = {}): Graph {
  return lattice(BRICK_WALL, [width, height], options);
}

/** The square lattice with a bond from each [x, y] to [x + 1, y + 1]. */
export function triangular(width: number, height: number, options: LatticeOptions = {}): Graph {
  return lattice(TRIANGULAR, [width, height], options);
}

/** Cells of three sites, at [2x, 2y], [2x + 1, 2y] and [2x, 2y + 1] along axes that meet at 60 degrees. */
export function kagome(width: number, height: number, options: LatticeOptions = {}): Graph {
  return lattice(KAGOME, [width, height], options);
}

/** Primitive cells of two sites. Positions are Cartesian, in quarters of the cubic cell's side. */
export function diamond(width: number, height: number, depth: number, options: LatticeOptions = {}): Graph {
  return lattice(DIAMOND, [width, height, depth], options);
}
