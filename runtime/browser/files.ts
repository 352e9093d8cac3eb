import { WickError } from "../errors.js";

function refuse(path: string): never {
  throw new WickError("no-files", `${path}: a browser has no files to read or write`, {
    hint: "pass the value as an argument, or return it",
  });
}

export { refuse as load, refuse as readCircuit, refuse as readGraph, refuse as save };
