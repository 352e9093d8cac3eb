import type { Unit } from "../linalg/builtin-unit.js";
import { importedJs } from "./backends.js";

export const jsUnit: Unit = (name, complex) => importedJs().unit(name, complex);

export const nativeUnit: Unit = () => {
  throw new Error("a browser has no native back end");
};

export function systemLapack(): undefined {}
