/** Wick's types in TypeScript: as annotations, and as the data that describes parameters at run time. */
import { isNothing, type LegType, type ValueType } from "../../../runtime/arguments-types.js";
import type { Module } from "./module.js";
import { Names } from "./names.js";
import { data, enclose, quote, typeKey } from "./text.js";

/** Callers may give a number for a Scalar or a plain space, and get Scalars back as numbers. "passed" is for what a function that an asynchronous module returned takes and gives: as inside, but its functions return promises. */
export type Side = "inside" | "given" | "returned" | "passed";

export function annotation(module: Module, type: ValueType, side: Side): string {
  const listOf = (element: string): string => `readonly ${/^\w+$/.test(element) ? element : `(${element})`}[]`;
  switch (type.kind) {
    case "int":
    case "real":
      return "number";
    case "bool":
      return "boolean";
    case "string":
      return "string";
    case "any":
      return "unknown";
    case "random":
      return `${module.type("Random")}${side === "given" ? " | number" : ""}`;
    case "operator":
      return module.type("Operator");
    case "function": {
      // What a caller's function is handed has been returned by Wick, and the other way round.
      const unconverted = module.waits && side !== "inside" ? "passed" : "inside";
      const inward = side === "given" ? "returned" : unconverted;
      const names = new Names();
      const parameters = type.parameters.map(
        ([name, own]) => `${names.claim(name)}: ${annotation(module, own, inward)}`,
      );
      const result =
        side === "given" && isNothing(type.result)
          ? "void"
          : annotation(module, type.result, side === "given" ? side : unconverted);
      return `(${parameters.join(", ")}) => ${module.waits ? eventual(module, result, side) : result}`;
    }
    case "scalar":
      return module.type(
        ({ inside: "Scalar", passed: "Scalar", given: "ScalarLike", returned: "ScalarValue" } as const)[side],
      );
    case "space":
      return `${module.type("Space")}${side === "given" ? " | number" : ""}`;
    case "tensor":
    case "unranked":
      return module.type("Tensor");
    case "graph":
      return `${module.type("Graph")}${side === "given" ? ` | ${module.type("GraphologyGraph")}` : ""}`;
    case "part":
      return module.type("ProductPart");
    case "list":
      return listOf(annotation(module, type.element, side));
    case "tuple": {
      const elements = type.elements.map((element) => annotation(module, element, side));
      return new Set(elements).size === 1 ? listOf(elements[0]) : `readonly [${elements.join(", ")}]`;
    }
    case "record":
      return objectType(type.fields.map(([name, field]) => `${typeKey(name)}: ${annotation(module, field, side)}`));
  }
}

/** What a function returns in the asynchronous form. A caller's own may answer at once. */
function eventual(module: Module, result: string, side: Side): string {
  if (side === "inside") return module.returning(result, true);
  return side === "given"
    ? `Promise<${result}> | ${result.includes("=>") ? `(${result})` : result}`
    : `Promise<${result}>`;
}

export function objectType(members: readonly string[]): string {
  return members.length > 0 ? `{ ${members.join("; ")} }` : "Record<string, never>";
}

export function descriptor(module: Module, type: ValueType): string {
  const holding = (field: string, text: string): string => `{ kind: ${quote(type.kind)}, ${field}: ${text} }`;
  switch (type.kind) {
    case "tensor":
      return holding("legs", `[${type.legs.map((leg) => legDescriptor(module, leg)).join(", ")}]`);
    case "list":
      return holding("element", descriptor(module, type.element));
    case "tuple":
      return holding(
        "elements",
        enclose(
          "[",
          type.elements.map((element) => descriptor(module, element)),
          "]",
        ),
      );
    case "record":
      return holding(
        "fields",
        enclose(
          "[",
          type.fields.map(([name, field]) => `[${quote(name)}, ${descriptor(module, field)}]`),
          "]",
        ),
      );
    case "function":
      return `{ kind: "function", parameters: [${type.parameters.map(([name, own]) => `[${quote(name)}, ${descriptor(module, own)}]`).join(", ")}], result: ${descriptor(module, type.result)} }`;
    case "graph":
      return holding("convert", module.value("asGraph"));
    case "operator":
      return holding("convert", module.value("asOperator"));
    case "random":
      return holding("convert", module.value("asRandom"));
    default:
      return data(type);
  }
}

function legDescriptor(module: Module, leg: LegType): string {
  if (!leg.space) return data({ direction: leg.direction, variable: leg.variable, isLoose: leg.isLoose });
  const maker = leg.direction === "none" ? (leg.space.symmetry ? "diag" : "ket") : leg.direction;
  return `${module.value(maker)}(${module.space(leg.space)})`;
}
