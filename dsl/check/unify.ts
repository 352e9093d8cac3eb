/** Matches the types of a call's arguments to those of the parameters, and finds the spaces of the generic variables. */
import {
  formatLeg,
  formatType,
  type LegType,
  legOf,
  type SpaceNamer,
  type ValueType,
} from "../../runtime/arguments-types.js";
import type { Space } from "../../runtime/space.js";
import { sizeOf } from "./sizes.js";
import { mapLegs } from "./types.js";
import { typeKey } from "./values.js";

/** The kinds that each kind of parameter takes after a conversion or a check at run time. */
const convertible: Partial<Record<ValueType["kind"], readonly ValueType["kind"][]>> = {
  real: ["scalar"],
  scalar: ["int", "real"],
  operator: ["int", "real", "scalar"],
  random: ["int"],
  unranked: ["int", "real", "scalar"],
};

export class Unifier {
  readonly spaces = new Map<string, Space>();
  /** Whether something is left to check when the call is made. */
  guarded = false;
  /** Why the last match failed. */
  problem = "";

  constructor(private readonly nameOf: SpaceNamer) {}

  /** The parameter's type, sharpened by what the argument's tells, or undefined if the two cannot match. */
  match(wanted: ValueType, given: ValueType, path: string): ValueType | undefined {
    if (wanted.kind === "tensor" && given.kind === "tensor" && wanted.legs.length === given.legs.length) {
      const legs = this.all(wanted.legs, (leg, k) => this.matchLeg(leg, given.legs[k], `leg ${k + 1} of '${path}'`));
      return legs && { kind: "tensor", legs };
    }
    if (wanted.kind === "unranked" && given.kind === "tensor") return wanted;
    if (wanted.kind === "tensor" && given.kind === "unranked") {
      this.guarded = true;
      return wanted;
    }
    if (wanted.kind === "list" && given.kind === "list") {
      const element = this.match(wanted.element, given.element, `${path}[...]`);
      return element && { kind: "list", element };
    }
    // An empty list has no items to tell its type, and would be taken to hold Ints.
    if (
      wanted.kind === "list" &&
      wanted.element.kind !== "int" &&
      given.kind === "tuple" &&
      given.elements.length === 0
    )
      return wanted;
    if ((wanted.kind === "list" || wanted.kind === "tuple") && (given.kind === "list" || given.kind === "tuple")) {
      const length =
        wanted.kind === "tuple" ? wanted.elements.length : given.kind === "tuple" ? given.elements.length : 0;
      if (given.kind === "list") this.guarded = true;
      else if (given.elements.length !== length)
        return this.fail(`'${path}' must hold ${length} items, not ${given.elements.length}`);
      const item = (type: typeof wanted, k: number): ValueType =>
        type.kind === "list" ? type.element : type.elements[k];
      const elements = this.all(Array.from({ length }), (_, k) =>
        this.match(item(wanted, k), item(given, k), `${path}[${k}]`),
      );
      return elements && { kind: "tuple", elements };
    }
    if (wanted.kind === "record" && given.kind === "record" && wanted.fields.length === given.fields.length) {
      const byName = new Map(given.fields);
      const fields = this.all(wanted.fields, ([name, field]) => {
        const other = byName.get(name);
        const type = other
          ? this.match(field, other, `${path}.${name}`)
          : this.fail(`'${path}' lacks the field '${name}'`);
        return type && ([name, type] as const);
      });
      return fields && { kind: "record", fields };
    }
    if (wanted.kind === "function" && given.kind === "function" && typeKey(wanted) === typeKey(given)) return wanted;
    const simple = !["tensor", "record", "function"].includes(wanted.kind);
    if ((simple && wanted.kind === given.kind) || (wanted.kind === "real" && given.kind === "int")) return wanted;
    const noLegs = (type: ValueType): boolean => type.kind === "tensor" && type.legs.length === 0;
    const kindOf = (type: ValueType): ValueType["kind"] => (noLegs(type) ? "scalar" : type.kind);
    if (
      convertible[kindOf(wanted)]?.includes(given.kind) ||
      (kindOf(wanted) === "scalar" && kindOf(given) === "scalar")
    ) {
      this.guarded = true;
      return wanted;
    }
    return this.fail(
      `'${path}' must be ${formatType(wanted, this.nameOf)}, but it is ${formatType(given, this.nameOf)}`,
    );
  }

  /** Puts in the spaces that the arguments have settled. */
  resolve(type: ValueType): ValueType {
    return mapLegs(type, (leg) => {
      const space = leg.space || leg.variable === undefined ? undefined : this.spaces.get(leg.variable);
      return space ? legOf(space, leg.direction) : leg;
    });
  }

  private matchLeg(wanted: LegType, given: LegType, place: string): LegType | undefined {
    const variable = wanted.space ? undefined : wanted.variable;
    const space = wanted.space ?? (variable === undefined ? undefined : this.spaces.get(variable)) ?? given.space;
    if (!wanted.space && wanted.isLoose) return { ...wanted, size: wanted.size ?? sizeOf(given) };
    const isLoose = !given.space && given.isLoose === true;
    if (!given.space)
      this.guarded ||= isLoose || space !== undefined || variable !== undefined || wanted.direction !== given.direction;
    if (!space) return { direction: wanted.direction, variable, size: sizeOf(given) };
    if (variable !== undefined) this.spaces.set(variable, space);
    const leg = legOf(space, wanted.direction);
    if (isLoose || leg.equals(given.space ? given : legOf(space, given.direction))) return leg;
    return this.fail(`${place} must be ${formatLeg(leg, this.nameOf)}, but it is ${formatLeg(given, this.nameOf)}`);
  }

  private all<Part, Result>(
    parts: readonly Part[],
    match: (part: Part, k: number) => Result | undefined,
  ): Result[] | undefined {
    const results: Result[] = [];
    for (const [k, part] of parts.entries()) {
      const result = match(part, k);
      if (result === undefined) return undefined;
      results.push(result);
    }
    return results;
  }

  private fail(problem: string): undefined {
    this.problem = problem;
    return undefined;
  }
}
