import { formatType, type SpaceNamer } from "../../runtime/arguments-types.js";
import { formatSchedule } from "../network/schedule.js";
import { formatSignForm } from "../network/signs.js";
import type { Plan } from "../plan/index.js";
import { formatEquation } from "./equation.js";
import {
  type Block,
  type Expression,
  type Procedure,
  type Product,
  type Program,
  spaceName,
  type Variable,
} from "./nodes.js";

/** The program as text, with whatever the passes have worked out so far. */
export function printProgram(program: Program): string {
  const nameOf: SpaceNamer = (space) => spaceName(program.spaces, space);
  const sections = [
    ...program.products.map((product, k) => printProduct(product, k, nameOf)),
    ...program.procedures.map((procedure, k) => printProcedure(procedure, k, nameOf)),
  ];
  return `${sections.map((lines) => lines.join("\n  ")).join("\n\n")}\n`;
}

function printProduct(
  { network, legs, signs, order, schedule, candidates = [] }: Product,
  number: number,
  nameOf: SpaceNamer,
): string[] {
  return [
    `product #${number}: ${formatEquation(network)}`,
    `legs ${legs.map((factor) => formatType({ kind: "tensor", legs: factor }, nameOf)).join(", ")}`,
    ...(signs ? [`sign ${formatSignForm(signs)}`] : []),
    ...(order ? [`order ${printPlan(order.plan)}`] : []),
    ...candidates.map((plan) => `candidate ${printPlan(plan)}`),
    ...(schedule ? formatSchedule(network, schedule).split("\n") : []),
  ];
}

function printPlan({ steps }: Plan): string {
  return steps.map((pair) => `(${pair.join(" ")})`).join(" ") || "none";
}

function printProcedure(
  { name, exported, parameters, resultType, body }: Procedure,
  number: number,
  nameOf: SpaceNamer,
): string[] {
  const numbers = new Map<Variable, number>();
  const label = (variable: Variable): string => {
    if (!numbers.has(variable)) numbers.set(variable, numbers.size);
    return `${variable.name}%${numbers.get(variable)}`;
  };
  const print = (expression: Expression): string => {
    const parts = "operands" in expression ? expression.operands.map(print) : [];
    switch (expression.kind) {
      case "literal":
        return JSON.stringify(expression.value);
      case "space":
        return `space ${nameOf(expression.space)}`;
      case "variable":
        return label(expression.variable);
      case "list":
        return `[${parts.join(", ")}]`;
      case "record":
        return `{ ${expression.names.map((field, k) => `${field}: ${parts[k]}`).join(", ")} }`;
      case "select":
        return `${parts[0]}.${expression.key}`;
      case "typed":
        return parts[0];
      case "extern":
        return `extern ${expression.extern.name}`;
      case "lambda":
        return `fn (${expression.parameters.map(({ variable }) => label(variable)).join(", ")}) { ${lines(expression.body).join("; ")} }`;
      case "spread":
      case "choice":
      case "apply":
      case "checked":
      case "loaded":
        return `${expression.kind}(${parts.join(", ")})`;
      case "parallel":
        return `parallel @${expression.callee}(${parts.join(", ")})`;
      case "runtime":
      case "primitive":
        return `${expression.name}(${parts.join(", ")})`;
      case "derivative":
        return `reverse.${expression.name}(${parts.join(", ")})`;
      case "call":
        return `${expression.guarded ? "guarded " : ""}@${expression.callee}(${parts.join(", ")})`;
      case "contract":
        return `${expression.isTracked ? "tracked " : ""}#${expression.product}(${parts.join(", ")})`;
    }
  };
  const lines = (block: Block): string[] =>
    block.flatMap((statement) => {
      const { kind, value } = statement;
      const target = "variable" in statement ? [label(statement.variable), kind === "for" ? "in" : "="] : [];
      const head = [...(kind === "let" ? [] : [kind]), ...target, ...(value ? [print(value)] : [])].join(" ");
      const inner = "blocks" in statement ? statement.blocks.map((own) => lines(own).map((line) => `  ${line}`)) : [];
      return [head, ...inner.flatMap((own, k) => (k > 0 ? ["else", ...own] : own))];
    });
  const inputs = parameters.map(
    ({ variable, type, default: fallback }) =>
      `${label(variable)}: ${formatType(type, nameOf)}${fallback ? ` = ${print(fallback)}` : ""}`,
  );
  return [
    `${exported ? "export " : ""}fn @${number} ${name}(${inputs.join(", ")}) -> ${formatType(resultType, nameOf)}`,
    ...lines(body),
  ];
}
