/** The top-level statements of a module, as ts-morph structures. */
import { type StatementStructures, StructureKind, VariableDeclarationKind } from "ts-morph";
import type { ValueType } from "../../../runtime/arguments-types.js";
import { formatEquation } from "../../ir/equation.js";
import type { Extern, Procedure, Product } from "../../ir/nodes.js";
import { codeOf } from "../../ir/walk.js";
import type { Module } from "./module.js";
import { BodyWriter, equationComment } from "./statements.js";
import { commentText, data, enclose, quote, typeKey, unlikeBlock } from "./text.js";
import { annotation, descriptor, objectType } from "./types.js";

export type Statement = StatementStructures | string;

export function constant(name: string, initializer: string, type?: string, isExported = false): Statement {
  // ts-morph would indent the later lines of an initializer a second time.
  if (initializer.includes("\n"))
    return `${isExported ? "export " : ""}const ${name}${type ? `: ${type}` : ""} = ${initializer};`;
  const declarations = [{ name, type, initializer }];
  return {
    kind: StructureKind.VariableStatement,
    declarationKind: VariableDeclarationKind.Const,
    declarations,
    isExported,
  };
}

function docComment(lines: readonly string[]): string[] {
  return lines.length > 0
    ? [["/**", ...lines.map((line) => ` * ${commentText(line)}`.trimEnd()), " */"].join("\n")]
    : [];
}

/** Exports a constant under the user's name, which need not be an identifier. */
function exporting(
  module: Module,
  name: string,
  initializer: string,
  type: string,
  doc: readonly string[] = [],
): Statement[] {
  const identifier = module.exports.get(name) as string;
  const declaration = [...docComment(doc), constant(identifier, initializer, type, identifier === name)];
  // A dot marks what an imported file declares.
  if (identifier === name || name.includes(".")) return declaration;
  // These two names mean something to module loaders.
  const alias = name === "__proto__" || name === "__esModule" ? "" : ` as ${typeKey(name)}`;
  return [...declaration, `export { ${identifier}${alias} };`];
}

export function spaceDeclarations(module: Module): Statement[] {
  const { symmetries, spaces } = module.program;
  return [
    ...[...symmetries].flatMap(([name, value]) =>
      exporting(module, name, `${module.value("symmetry")}(${quote(String(value))})`, module.type("Symmetry")),
    ),
    ...[...spaces].flatMap(([name, { symmetry, sectors, size }]) => {
      const [group = ""] = [...symmetries].find(([, declared]) => declared === symmetry) ?? [];
      const listed = sectors.map(({ charge, size: states }) =>
        data([charge.length === 1 ? charge[0] : charge, states]),
      );
      const given = symmetry ? `${module.exports.get(group)}, ${enclose("[", listed, "]")}` : size;
      return exporting(module, name, `${module.value("space")}(${given})`, module.type("Space"));
    }),
  ];
}

export function contractionDeclaration(
  module: Module,
  { network, places, schedule, candidates = [] }: Product,
  number: number,
  kernels?: string,
): Statement[] {
  const name = module.contractions[number];
  const spread = (value: object): string =>
    enclose(
      "{",
      Object.entries(value).map(
        ([field, part]) => `${field}: ${Array.isArray(part) ? enclose("[", part.map(data), "]") : data(part)}`,
      ),
      "}",
    );
  const comment = equationComment(formatEquation(network));
  if (schedule)
    return [
      ...comment,
      constant(name, `${module.value("contraction")}(${spread(schedule)}${kernels ? `, ${kernels}` : ""})`),
    ];
  const written = module.names.claim("product", true);
  const spelt = places.map(({ line, column }) => `${line}:${column}`).join(" ");
  const check = `${module.value("legCheck")}(${written}, ${quote(module.fileOf(places[0]))}, ${quote(spelt)})`;
  const orders = candidates.map(({ steps }) => data(steps));
  // Two factors have only one order.
  const choice = orders.length > 0 && network.factors.length > 2 ? `, ${enclose("[", orders, "]", 0)}` : "";
  return [
    ...comment,
    constant(written, spread(network), module.type("WrittenProduct")),
    constant(name, `${module.value("dynamicContraction")}(${written}, ${check}${choice})`),
  ];
}

export function procedureDeclaration(module: Module, procedure: Procedure, number: number): Statement {
  const { resultType, body, doc, exported } = procedure;
  const writer = new BodyWriter(module, body);
  const waits = module.waits?.inRoutine(procedure);
  return {
    kind: StructureKind.Function,
    isGenerator: waits,
    name: module.procedures[number],
    docs: doc.length > 0 && !exported ? [{ description: doc.map(commentText).join("\n") }] : [],
    parameters: writer.parameters(procedure),
    returnType: module.returning(annotation(module, resultType, "inside"), waits),
    statements: writer.block(body),
  };
}

/** What the module takes from the host, with `locate` for the path of each file. */
export function externDeclarations(
  module: Module,
  locate: (extern: Extern) => string,
): { imports: Statement[]; constants: Statement[] } {
  const externs = [...module.externs];
  return {
    imports: externs.map(
      ([extern, { raw }]) => `import { ${typeKey(extern.name)} as ${raw} } from ${quote(locate(extern))};`,
    ),
    constants: externs.map(([{ name: own, type }, { raw, name }]) =>
      constant(
        name,
        `${module.ofForm("foreign")}(${quote(own)}, { result: ${descriptor(module, type.result)} }, ${raw})`,
        annotation(module, type, "inside"),
      ),
    ),
  };
}

export function entryDeclaration(
  module: Module,
  { name, doc, parameters, resultType }: Procedure,
  number: number,
): Statement[] {
  const writer = new BodyWriter(module, codeOf(module.program.procedures[number])).expressions;
  const described = parameters.map(({ variable, type, default: fallback }) => {
    const filled = fallback ? `, default: () => ${unlikeBlock(writer.write(fallback))}` : "";
    return `{ name: ${quote(variable.name)}, type: ${descriptor(module, type)}${filled} }`;
  });
  const given = parameters.map(
    ({ variable, type, default: fallback }) =>
      `${typeKey(variable.name)}${fallback ? "?" : ""}: ${annotation(module, type, "given")}`,
  );
  const results: ValueType =
    resultType.kind === "record" ? resultType : { kind: "record", fields: [["result", resultType]] };
  const generic = module.waits ? module.twin("Exported") : module.type("Exported");
  const type = `${generic}<${objectType(given)}, ${annotation(module, results, "returned")}>`;
  const fields = [
    `name: ${quote(name)}`,
    `parameters: ${enclose("[", described, "]", 0)}`,
    `body: ${module.procedures[number]}`,
  ];
  const spelt = parameters.map(({ variable, written }) => `- \`${variable.name}: ${written}\``);
  const lines = [...doc, ...(doc.length > 0 && spelt.length > 0 ? [""] : []), ...spelt];
  return exporting(module, name, `${module.ofForm("exported")}(${enclose("{", fields, "}", 0)})`, type, lines);
}
