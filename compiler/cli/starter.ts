/** The project that `wick init` writes. */
const MODEL = `// The Ising model on a square torus, contracted exactly.
param L = 4

let g = square(L, L, periodic: true)

/// ln Z per site at the inverse temperature beta.
export fn main(beta: Real = 0.44) {
  let W[s: 2, t: 2] = exp(if s == t { beta } else { -beta })
  let Z = prod((x, y) in g.edges) W[s(x), s(y)]
  return { lnZ: real(log(Z)) / len(g.sites) }
}
`;

const MAIN = `import { ising } from "wick/ising";
import { trg } from "wick/trg";
import { main } from "./model.wick";

const beta = 0.44;
console.log("4 x 4, exact:    ", main({ beta }).lnZ);
console.log("infinite, by TRG:", trg({ T: ising({ beta }).T, chi: 16 }).lnZ);
`;

const compilerOptions = {
  target: "es2022",
  module: "nodenext",
  strict: true,
  noEmit: true,
  skipLibCheck: true,
  allowArbitraryExtensions: true,
};

export const STARTER = {
  sources: { "src/model.wick": MODEL, "src/main.mts": MAIN },
  /** These are written only where the project has none. */
  settings: {
    "tsconfig.json": `${JSON.stringify({ compilerOptions, include: ["src"] }, null, 2)}\n`,
    ".gitignore": "node_modules/\n*.d.wick.ts\n",
  },
  scripts: { start: "node --import tsx --import wick/register src/main.mts", check: "wick types src && tsc" },
  tools: { tsx: "^4.23.0", typescript: "^7.1.0" },
};
