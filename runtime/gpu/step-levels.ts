import { LEFT, RESULT, RIGHT, type Side, type StepShape, type Variable } from "../bind/step-shape.js";

/** Indices that every tensor of a step holds side by side or not at all, so that one loop walks them in every block. */
export type Bundle = readonly Variable[];

/** The loops of a step, outermost first. They depend on the order of the legs, and hardly on their sizes. */
export interface StepLevels {
  /** In the order of the result. */
  readonly kept: readonly Bundle[];
  readonly summed: readonly Bundle[];
}

/** A shorter innermost loop gives way to the longest. */
const SHORT_LOOP = 8;

export function levelsOf(shape: StepShape): StepLevels {
  const moving = shape.variables.filter(({ sectors }) => sectors.some(({ size }) => size > 1));
  const larger = shape.structures[LEFT].size >= shape.structures[RIGHT].size ? LEFT : RIGHT;
  const [kept, summed] = [true, false].map((isKept) => {
    const order = ({ legs }: Variable): number =>
      isKept ? legs[RESULT][0] : (legs[larger][0] ?? legs[1 - larger][0] - shape.structures[1 - larger].rank);
    const own = moving.filter(({ legs }) => legs[RESULT].length > 0 === isKept).sort((a, b) => order(a) - order(b));
    return bundled(shape, own);
  });
  const lengths = summed.map((bundle) =>
    bundle.reduce((length, { sectors }) => length * Math.max(...sectors.map(({ size }) => size)), 1),
  );
  const longest = lengths.indexOf(Math.max(...lengths));
  if (lengths[lengths.length - 1] < SHORT_LOOP) summed.push(...summed.splice(longest, 1));
  return { kept, summed };
}

function bundled(shape: StepShape, variables: readonly Variable[]): Bundle[] {
  const follows = (outer: Variable, inner: Variable, side: Side): boolean => {
    const [before, after] = [outer.legs[side], inner.legs[side]];
    if (before.length === 0 && after.length === 0) return true;
    if (before.length !== 1 || after.length !== 1 || after[0] < before[0]) return false;
    const between = shape.structures[side].legs.slice(before[0] + 1, after[0]);
    return between.every(({ space }) => space.sectors.every(({ size }) => size <= 1));
  };
  const bundles: Variable[][] = [];
  variables.forEach((variable, at) => {
    const joins =
      at > 0 && ([LEFT, RIGHT, RESULT] as const).every((side) => follows(variables[at - 1], variable, side));
    if (joins) bundles[bundles.length - 1].push(variable);
    else bundles.push([variable]);
  });
  return bundles;
}

export function isOn(bundle: Bundle, side: Side): boolean {
  return bundle.length > 0 && bundle[0].legs[side].length > 0;
}

/** The size of a bundle in one block, or 1 if that side lacks it. */
export function sizeIn(shape: StepShape, side: Side, block: number, bundle: Bundle): number {
  if (!isOn(bundle, side)) return 1;
  const { rank, blocks } = shape.structures[side];
  let size = 1;
  for (const { legs } of bundle) size *= blocks.sizes[block * rank + legs[side][0]];
  return size;
}

/** In elements, or 0 if that side lacks the bundle. */
export function strideIn(shape: StepShape, side: Side, block: number, bundle: Bundle): number {
  if (!isOn(bundle, side)) return 0;
  const { rank, blocks } = shape.structures[side];
  let sum = 0;
  for (const leg of bundle[bundle.length - 1].legs[side]) {
    let stride = 1;
    for (let inner = leg + 1; inner < rank; inner++) stride *= blocks.sizes[block * rank + inner];
    sum += stride;
  }
  return sum;
}
