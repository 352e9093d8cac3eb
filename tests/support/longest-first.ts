import { BaseSequencer } from "vitest/node";

/** The files that take longest, in that order. One that started last would leave the other cores idle. */
const LONGEST = [
  "methods/atrg.paper",
  "methods/gaussian.paper",
  "methods/parity-sectors.paper",
  "methods/grassmann-hotrg.paper",
  "methods/schemes.paper",
  "package/install.test",
  "kernels/builds.test",
  "linalg/builtin.test",
  "linalg/builtin-builds.test",
  "cli/hubbard-graph.test",
  "package/routes.test",
];

function rankOf({ moduleId }) {
  const rank = LONGEST.findIndex((name) => moduleId.endsWith(`/${name}.ts`));
  return rank < 0 ? LONGEST.length : rank;
}

export class LongestFirst extends BaseSequencer {
  override async sort(files) {
    return (await super.sort(files)).toSorted((a, b) => rankOf(a) - rankOf(b));
  }
}
