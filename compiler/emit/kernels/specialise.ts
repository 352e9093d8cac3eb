import { bind } from "../../../runtime/bind/bind.js";
import { MOST_SPECIALISED, type Nest, nestKey } from "../../../runtime/bind/nest.js";
import { resolveSlots } from "../../../runtime/bind/slots.js";
import type { Schedule } from "../../../runtime/schedule.js";
import { product, structureOf } from "../../../runtime/structure.js";
import type { FactorLegs } from "../../network/network.js";
import { special } from "./description/special.js";
import { C_TYPES, lowerToC } from "./lower-c.js";
import { lowerToTypeScript } from "./lower-typescript.js";
import { parseKernels } from "./parse.js";
import { TYPICAL } from "./typical.js";

/** Below this many multiply-adds a kernel has no loop to save. */
const MIN_VOLUME = 4;

/** Each kernel adds to the first run's compile time and to the module's size. */
const MAX_KERNELS = 12;

/** Larger networks spend their time in large steps, and take long to bind. */
const MAX_BLOCKS = 5000;
const MAX_ELEMENTS = 2 ** 26;

export interface SpecialisationJob {
  readonly schedule: Schedule;
  readonly legs: FactorLegs;
}

/** The source of a `KernelSet` for the small nests that a module's networks use most, or nothing if they use none. */
export function specialise(jobs: readonly SpecialisationJob[]): string | undefined {
  const nests = commonestNests(jobs);
  if (nests.length === 0) return undefined;
  const names = nests.map((_, number) => `nest${number}`);
  const [real, complex] = [false, true].map((isComplex) =>
    parseKernels(nests.map((nest, number) => special(names[number], nest, isComplex)).join("\n")),
  );
  const c = [
    C_TYPES,
    `#if COMPLEX\n${lowerToC(complex)}\n#else\n${lowerToC(real)}\n#endif`,
    `static void (*const table[])(Reals, Reals, Reals, Int, Int) = {${names.map((name) => `k_${name}`).join(", ")}};`,
    "EXPORTED Specials wick_specials(void) { return table; }\n",
  ].join("\n\n");
  const list = (items: readonly string[]): string =>
    `[\n${items.map((item) => `${item.replace(/^/gm, "    ")},\n`).join("")}  ]`;
  return `{
  keys: ${list(nests.map((nest) => JSON.stringify(nestKey(nest))))},
  real: ${list(real.map(lowerToTypeScript))},
  complex: ${list(complex.map(lowerToTypeScript))},
  c: \`${c}\`,
}`;
}

/** Binds each network on trial. Charges come with the data, so zero is assumed; most nests serve other charges too. */
function commonestNests(jobs: readonly SpecialisationJob[]): Nest[] {
  const found = new Map<string, { nest: Nest; uses: number }>();
  const findKernel = (nest: Nest): number | undefined => {
    const volume = product(nest.levels.map(({ size }) => size));
    if (volume < MIN_VOLUME || volume > MOST_SPECIALISED) return undefined;
    found.set(nestKey(nest), { nest, uses: (found.get(nestKey(nest))?.uses ?? 0) + 1 });
    return 0;
  };
  for (const { schedule, legs } of jobs) {
    const structures = legs.map((own) => structureOf(own));
    const slots = resolveSlots(schedule, structures);
    if (slots.some(({ structure }) => structure.blockCount > MAX_BLOCKS || structure.size > MAX_ELEMENTS)) continue;
    bind(schedule, structures, {
      type: "f64",
      geometry: TYPICAL,
      findKernel,
      threads: 1,
      memoryCap: Number.POSITIVE_INFINITY,
    });
  }
  return [...found.values()]
    .sort((a, b) => b.uses - a.uses)
    .slice(0, MAX_KERNELS)
    .map(({ nest }) => nest);
}
