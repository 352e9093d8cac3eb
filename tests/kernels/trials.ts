// Binds the cases for one build of the kernels, and checks what that build makes of them.
import { expect } from "vitest";
import { scheduleNetwork } from "../../compiler/network/schedule.js";
import { signForm } from "../../compiler/network/signs.js";
import type { Geometry } from "../../runtime/backends/backend.js";
import { bindSteps } from "../../runtime/bind/bind.js";
import { ELEMENTS, type ElementType, isComplex, type Reals } from "../../runtime/element.js";
import { Tensor } from "../../runtime/index.js";
import { footprintOf } from "../../runtime/slicing/footprint.js";
import { Outline } from "../../runtime/slicing/outline.js";
import type { Structure } from "../../runtime/structure.js";
import { type Case, edgeCases, strategyCases } from "./cases.js";
import { featuresOf, STRATEGIES } from "./features.js";

export interface Trial {
  readonly name: string;
  readonly tape: Int32Array;
  readonly isDense: boolean;
  readonly inputs: readonly Reals[];
  readonly arenaBytes: number;
  readonly result: Structure;
  readonly expected: Float64Array;
  /** The inputs' product is the expected one times `gain` times 2 to this power. */
  readonly exponent: number;
  readonly gain: number;
}

export interface Outcome {
  readonly data: Reals;
  /** What `wick_run` returned. */
  readonly shift: number;
}

interface Conditions {
  readonly caches?: Pick<Geometry, "firstCache" | "secondCache">;
  /** In reals. */
  readonly workspace?: number;
  readonly threads?: number;
  /** What the binder is told of the micro-kernel. It takes a fast one wherever it can, and shares out a slow one. */
  readonly multiplyAdds?: number;
  /** The product of two such inputs underflows at -1, and overflows at 1. */
  readonly range?: -1 | 1;
}

const ORDINARY = { firstCache: 4096, secondCache: 65_536 };
const TINY = { firstCache: 128, secondCache: 1024 };
const EAGER = { multiplyAdds: 1000 };
const CONDITIONS: Conditions[] = [
  {},
  EAGER,
  { ...EAGER, caches: TINY },
  { ...EAGER, workspace: 1600, range: 1 },
  { threads: 2, multiplyAdds: 2.5, range: -1 },
  { threads: 3, multiplyAdds: 2, caches: TINY, workspace: 65_536, range: 1 },
];

const made = new Map<string, Case[]>();

function once(key: string, make: () => Case[]): Case[] {
  if (!made.has(key)) made.set(key, make());
  return made.get(key);
}

export function realsOf(type: ElementType, length: number): Reals {
  return new (ELEMENTS[type].bits === 64 ? Float64Array : Float32Array)(length).fill(Number.NaN);
}

function trialOf(given: Case, type: ElementType, geometry: Geometry, conditions: Conditions): Trial {
  const { network, plan, tensors, expected } = given;
  const { bits, maxExponent } = ELEMENTS[type];
  const legs = tensors.map((tensor) => tensor.legs);
  const schedule = scheduleNetwork(network, signForm(network, legs), plan);
  const structures = tensors.map(({ structure }) => structure);
  const outline = new Outline(schedule, structures, type);
  const { layout } = footprintOf(outline, new Map()).body;
  const workspace = conditions.workspace ?? layout.workspace;
  const arenaBytes = layout.arenaBytes + ((workspace - layout.workspace) * bits) / 8;
  const { multiplyAdds = geometry.multiplyAdds } = conditions;
  const target = {
    type,
    geometry: { ...geometry, ...ORDINARY, ...conditions.caches, multiplyAdds },
    threads: conditions.threads ?? 1,
  };
  const room = { ...layout, workspace, arenaBytes };
  const { tape, result } = bindSteps(schedule.steps, outline.slots, room, target, outline.parityOf);

  const power = tensors.length === 2 ? ((conditions.range ?? 0) * maxExponent * 5) / 8 : 0;
  // Exact in double precision only, so a kernel that rounds to single is caught.
  const gain = bits === 64 ? 1 + 2 ** -26 : 1;
  const inputs = tensors.map(({ data }, t) => {
    const [copy, factor] = [realsOf(type, data.length), 2 ** power * (t === 0 ? gain : 1)];
    for (let at = 0; at < data.length; at++) copy[at] = data[at] * factor;
    return copy;
  });
  const name = `${given.name} with ${JSON.stringify(conditions)}`;
  const isDense = outline.slots.every(({ structure }) => structure.blockCount === 1);
  return { name, tape, isDense, inputs, arenaBytes, result, expected, exponent: 2 * power, gain };
}

export function trialsFor(type: ElementType, geometry: Geometry): Trial[] {
  const { tileRows, tileColumns } = geometry;
  const complex = isComplex(type);
  const edges = once(`${complex} ${tileRows} ${tileColumns}`, () => edgeCases(tileRows, tileColumns, complex));
  return [
    ...edges.map((each) => trialOf(each, type, geometry, EAGER)),
    ...once(`${complex}`, () => strategyCases(complex)).flatMap((each) =>
      CONDITIONS.map((conditions) => trialOf(each, type, geometry, conditions)),
    ),
  ];
}

function firstFault(type: ElementType, trial: Trial, { data, shift }: Outcome): string | undefined {
  const dense = new Tensor(trial.result, type, data).toDense().data;
  const [factor, step] = [2 ** (-shift - trial.exponent), isComplex(type) ? 1 : 2];
  if (dense.length * step !== trial.expected.length) return `${trial.name}: the result has the wrong size`;
  for (let at = 0; at < dense.length; at++) {
    const [found, wanted] = [dense[at] === 0 ? 0 : dense[at] * factor, trial.expected[at * step] * trial.gain];
    if (found !== wanted) return `${trial.name}: real ${at} is ${found}, not ${wanted}`;
  }
  return undefined;
}

export function expectExact(type: ElementType, trials: readonly Trial[], outcomes: readonly Outcome[]): void {
  expect(outcomes.length).toBe(trials.length);
  const faults = trials.flatMap((trial, at) => firstFault(type, trial, outcomes[at]) ?? []);
  expect(faults.slice(0, 5), `${faults.length} of ${trials.length} are wrong`).toEqual([]);
}

/** A strategy that no tape holds has not been tested, whatever the values say. */
export function expectEveryStrategy(geometry: Geometry, trials: readonly Trial[], outcomes: readonly Outcome[]): void {
  const seen = new Set<string>();
  trials.forEach(({ tape, isDense }, at) => {
    const { shift } = outcomes[at];
    for (const feature of featuresOf(tape, isDense, geometry)) {
      seen.add(feature);
      if (shift !== 0) seen.add(`${feature}, ${shift > 0 ? "scaled up" : "redone"}`);
    }
  });
  const { tileRows, tileColumns, vectorElements, canFetchAhead } = geometry;
  const wanted = [
    ...STRATEGIES,
    ...(canFetchAhead ? ["operand forecast", "result forecast", "result past the caches"] : []),
    ...(vectorElements > 1 ? ["scattered result"] : []),
    ...Array.from({ length: tileRows }, (_, rows) => `${rows} rows beyond whole tiles`),
    ...Array.from({ length: tileColumns }, (_, columns) => `${columns} columns beyond whole tiles`),
  ];
  const missing = wanted.filter((name) => !seen.has(name));
  expect(missing, `never reached: ${missing.join("; ")}`).toEqual([]);
}
