/** The operators from which all others are built. */
import { WickError } from "../errors.js";
import { type SiteGenerator, siteGenerator, variable } from "./generators.js";
import { monomial, type Operator } from "./operator.js";

/** The fermionic creation operator c†. */
export function create(site: number, flavour = 0): Operator {
  return onSite("fermion", site, 1, flavour);
}

/** The fermionic annihilation operator c. */
export function annihilate(site: number, flavour = 0): Operator {
  return onSite("fermion", site, -1, flavour);
}

export function createBoson(site: number): Operator {
  return onSite("boson", site, 1);
}

export function annihilateBoson(site: number): Operator {
  return onSite("boson", site, -1);
}

/** The spin along "x", "y" or "z", or the ladder operator "+" or "-". On two states, Sz is half of Pauli's matrix. */
export function spin(axis: string, site: number): Operator {
  switch (axis) {
    case "+":
      return onSite("spin", site, 1);
    case "-":
      return onSite("spin", site, -1);
    case "z":
      return onSite("spin", site, 0);
    case "x":
      return spin("+", site).plus(spin("-", site)).over(2);
    case "y":
      return spin("+", site).minus(spin("-", site)).over({ re: 0, im: 2 });
    default:
      throw new WickError("bad-operator", `a spin has no axis '${axis}'`, { hint: 'use "x", "y", "z", "+" or "-"' });
  }
}

/** A Grassmann variable. Those with the same name and labels are the same. */
export function grassmann(name: string, ...labels: number[]): Operator {
  for (const label of labels) {
    if (Number.isSafeInteger(label)) continue;
    throw new WickError("bad-operator", `the labels of the variable '${name}' must be whole numbers, not ${label}`);
  }
  return monomial([variable(name, labels)]);
}

function onSite(kind: SiteGenerator["kind"], site: number, step: number, flavour = 0): Operator {
  for (const [what, value] of Object.entries({ site, flavour })) {
    if (Number.isSafeInteger(value) && value >= 0) continue;
    throw new WickError("bad-operator", `a ${what} must be a whole number from 0 up, not ${value}`);
  }
  return monomial([siteGenerator(kind, site, step, flavour)]);
}
