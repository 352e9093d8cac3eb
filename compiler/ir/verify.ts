import { checkIndices, checkLegs } from "../network/check.js";
import { verifySchedule } from "../network/verify.js";
import type { Block, Expression, Procedure, Product, Program, Routine, Variable } from "./nodes.js";
import { primitiveArity } from "./primitives.js";

/** What is wrong with a program. Anything found here is a fault of the compiler, never of the user. */
export function verifyProgram(program: Program): string[] {
  return [
    ...program.products.flatMap((product, k) => verifyProduct(product).map((fault) => `product #${k}: ${fault}`)),
    ...program.procedures.flatMap((procedure) =>
      verifyProcedure(program, procedure).map((fault) => `${procedure.name}: ${fault}`),
    ),
  ];
}

function verifyProduct({ network, legs, order, schedule, candidates = [] }: Product): string[] {
  const { factors, output } = network;
  if (legs.length !== factors.length || factors.some(({ indices }, k) => indices.length !== legs[k].length)) {
    return ["its legs do not match its indices"];
  }
  const faults = [...checkIndices(network), ...checkLegs(network, legs)].map(({ message }) => message);
  const plans = order ? [order.plan] : candidates;
  if (plans.some(({ steps }) => steps.length !== factors.length - 1))
    faults.push("its order does not use every factor once");
  if (!schedule) return faults;
  if (JSON.stringify(schedule.steps.at(-1)?.indices) !== JSON.stringify(output))
    faults.push("its schedule ends on other legs");
  return [...faults, ...verifySchedule(schedule)];
}

function verifyProcedure(program: Program, procedure: Procedure): string[] {
  const faults: string[] = [];
  const visible = new Set<Variable>();
  const use = (variable: Variable): void => {
    if (!visible.has(variable)) faults.push(`'${variable.name}' is used where it is not bound`);
  };
  const check = (part: Expression): void => {
    if (part.kind === "variable") use(part.variable);
    if (part.kind === "lambda") checkRoutine(part);
    if (!("operands" in part)) return;
    const wanted = operandCount(program, part);
    if (wanted !== part.operands.length)
      faults.push(`a ${part.kind} has ${part.operands.length} operands, not ${wanted}`);
    part.operands.forEach(check);
  };
  const checkBlock = (block: Block, given: readonly Variable[]): void => {
    const own: Variable[] = [];
    const define = (variable: Variable): void => {
      if (visible.has(variable)) faults.push(`'${variable.name}' is bound twice`);
      visible.add(variable);
      own.push(variable);
    };
    given.forEach(define);
    for (const statement of block) {
      if (statement.value) check(statement.value);
      if (statement.kind === "assign") use(statement.variable);
      if (statement.kind === "let" || statement.kind === "declare") define(statement.variable);
      for (const inner of "blocks" in statement ? statement.blocks : [])
        checkBlock(inner, statement.kind === "for" ? [statement.variable] : []);
    }
    for (const variable of own) visible.delete(variable);
  };
  const checkRoutine = ({ parameters, body }: Routine): void => {
    for (const parameter of parameters) if (parameter.default) check(parameter.default);
    checkBlock(
      body,
      parameters.map(({ variable }) => variable),
    );
  };
  checkRoutine(procedure);
  return faults;
}

function operandCount(
  { procedures, products }: Program,
  operation: Extract<Expression, { operands: unknown }>,
): number | undefined {
  switch (operation.kind) {
    case "list":
    case "apply":
    case "runtime":
    case "derivative":
      return operation.operands.length;
    case "record":
      return operation.names.length;
    case "select":
    case "spread":
    case "checked":
    case "loaded":
    case "typed":
      return 1;
    case "choice":
      return 3;
    case "primitive":
      return primitiveArity[operation.name];
    case "call":
    case "parallel":
      return procedures[operation.callee]?.parameters.length;
    case "contract":
      return products[operation.product]?.network.factors.length;
  }
}
