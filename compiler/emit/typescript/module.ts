/** What the parts of one emitted module share: its names, and the imports that they turn out to need. */
import { type ImportDeclarationStructure, StructureKind } from "ts-morph";
import type { Space } from "../../../runtime/space.js";
import type { Extern, Position, Program } from "../../ir/nodes.js";
import type { RuntimeFunction } from "../../ir/primitives.js";
import { codeOf, visitBlock } from "../../ir/walk.js";
import { Names, runtimeImports } from "./names.js";
import { MARKER } from "./source-map.js";
import { Waits } from "./waits.js";

type Words<Text extends string> = Text extends `${infer First} ${infer Rest}` ? First | Words<Rest> : Text;
type Library = (typeof runtimeImports)[keyof typeof runtimeImports];
export type Imported = Words<Library["values"]> | Words<Library["types"]>;

export class Module {
  readonly names = new Names();
  /** The identifier of each export, by the user's name for it. */
  readonly exports = new Map<string, string>();
  readonly procedures: readonly string[];
  readonly contractions: readonly string[];
  /** By file: the function that points run-time errors at it. */
  readonly locators = new Map<string, string>();
  /** The identifiers of each function of the host: as it is imported, and as it is called. */
  readonly externs = new Map<Extern, { readonly raw: string; readonly name: string }>();
  /** The constant that tells other threads where the module is. */
  readonly origin: string;
  /** The procedures that other threads run. */
  readonly parallelBodies = new Set<string>();
  /** What each marker in the text stands for. */
  readonly positions: Position[] = [];
  private readonly called = new Set<RuntimeFunction>();
  private readonly values = new Set<string>();
  private readonly types = new Set<string>();

  /** Present in the asynchronous form. */
  readonly waits: Waits | undefined;
  /** The name under which `wick/async` is imported. */
  private readonly twins: string;

  constructor(
    readonly program: Program,
    isAsync: boolean,
  ) {
    this.waits = isAsync ? new Waits(program) : undefined;
    for (const procedure of program.procedures)
      visitBlock(codeOf(procedure), (part) => {
        if (part.kind === "runtime") this.called.add(part.name);
        if (part.kind === "loaded") this.called.add("load");
      });
    for (const name of this.called) this.names.reserve(name);
    const entries = program.procedures.filter(({ exported }) => exported).map(({ name }) => name);
    for (const name of [...entries, ...program.symmetries.keys(), ...program.spaces.keys()]) {
      this.exports.set(name, this.names.claim(name));
    }
    this.twins = isAsync ? this.names.claim("wick") : "";
    this.procedures = program.procedures.map(({ name, exported }) => this.names.claim(exported ? `${name}Body` : name));
    this.contractions = program.products.map(() => this.names.claim("contract", true));
    this.origin = this.names.claim("moduleUrl");
  }

  /** The short name of the file that a position is in. */
  fileOf({ file }: Position): string {
    return this.program.importNames?.get(file ?? "") ?? this.program.file;
  }

  locator(at: Position): string {
    const file = this.fileOf(at);
    const stem = file.replace(/\.wick$/, "").replace(/(?:^|\W+)(.)/gs, (_, letter: string) => letter.toUpperCase());
    if (!this.locators.has(file)) this.locators.set(file, this.names.claimEverywhere(at.file ? `in${stem}` : "at"));
    return this.locators.get(file) as string;
  }

  extern(extern: Extern): string {
    if (!this.externs.has(extern))
      this.externs.set(extern, {
        raw: this.names.claimEverywhere(`${extern.name}OfHost`),
        name: this.names.claimEverywhere(extern.name),
      });
    return this.externs.get(extern)?.name as string;
  }

  /** A line of its own before a statement, which the source map is made from. */
  marker(at: Position): string {
    return `${MARKER}${this.positions.push(at) - 1}`;
  }

  value(name: Imported | RuntimeFunction): string {
    this.values.add(name);
    return name;
  }

  type(name: Imported): string {
    this.types.add(name);
    return name;
  }

  /** Something from `wick/async`. */
  twin(name: string): string {
    return `${this.twins}.${name}`;
  }

  /** What the runtime and `wick/async` both have: the one for the form of this module. */
  ofForm(name: "exported" | "foreign" | "sourceFile"): string {
    return this.waits ? this.twin(name) : this.value(name);
  }

  /** The type that a function returns, given that of its value. */
  returning(type: string, waits: boolean | undefined): string {
    return waits ? `${this.twin("Waiting")}<${type}>` : type;
  }

  space(space: Space): string {
    const [name] = [...this.program.spaces].find(([, declared]) => declared.equals(space)) ?? [];
    // Graded spaces are always declared, so one without a name is plain.
    return this.exports.get(name ?? "") ?? `${this.value("space")}(${space.size})`;
  }

  imports(): ImportDeclarationStructure[] {
    const twins: ImportDeclarationStructure[] = this.waits
      ? [{ kind: StructureKind.ImportDeclaration, moduleSpecifier: "wick/async", namespaceImport: this.twins }]
      : [];
    return [...twins, ...this.namedImports()];
  }

  private namedImports(): ImportDeclarationStructure[] {
    return Object.entries(runtimeImports).flatMap(([moduleSpecifier, library]): ImportDeclarationStructure[] => {
      const called = moduleSpecifier === "wick/runtime" ? this.called : [];
      const used = [
        ...new Set(
          [...library.values.split(" "), ...called]
            .sort((a, b) => a.localeCompare(b, "en"))
            .concat(library.types.split(" ")),
        ),
      ].filter((name) => this.values.has(name) || this.types.has(name));
      const onlyTypes = used.every((name) => !this.values.has(name));
      const namedImports = used.map((name) => ({ name, isTypeOnly: !onlyTypes && !this.values.has(name) }));
      return used.length > 0
        ? [{ kind: StructureKind.ImportDeclaration, moduleSpecifier, namedImports, isTypeOnly: onlyTypes }]
        : [];
    });
  }
}
