/** What an editor knows of one version of a file. Nothing here needs Node, so the playground shares it. */
import { BoundedCache } from "../../runtime/bounded-cache.js";
import { WickError } from "../../runtime/errors.js";
import { Unit } from "../check/context.js";
import type { ImportReader } from "../check/files.js";
import { checkSource } from "../check/index.js";
import { isFailed, type Value } from "../check/values.js";
import type { Diagnostic, SourceText, Span } from "../diagnostics.js";
import { type Parsed, parse } from "../syntax/parser.js";
import type { SourceFile } from "../syntax/tree.js";
import { type Extent, type KindAt, type Names, resolveNames } from "./names.js";

export interface Edit extends Extent {
  readonly text: string;
}

/** The files around the one that is being edited. */
export interface Surroundings {
  readonly readImport: ImportReader;
  /** The specifiers of the library's modules. */
  library(): readonly string[];
}

/** An unrolled loop gives one name many values, of which a few say enough. */
const MOST_VALUES = 8;

/** Weighed in characters. */
const trees = new BoundedCache<string, Parsed & { weight: number }>(2 ** 22, ({ weight }) => weight);

export function parseOnce(text: string, file?: string): Parsed {
  return trees.obtain(`${file ?? ""}\0${text}`, () => ({ ...parse(text, file), weight: text.length }));
}

export class Analysis implements SourceText {
  readonly unit = new Unit();
  readonly tree: SourceFile;
  /** Those of imported files too. */
  readonly diagnostics: readonly Diagnostic[];
  private readonly values = new Map<string, Value[]>();
  private resolved: Names | undefined;

  constructor(
    readonly file: string,
    readonly text: string,
    readonly surroundings: Surroundings,
  ) {
    this.unit.parse = parseOnce;
    this.unit.observe = (span, value) => {
      if (span.file !== undefined || isFailed(value)) return;
      const seen = this.values.get(keyOf(span)) ?? [];
      // One of its own kind makes room, so that no kind is forgotten.
      const oldest = seen.length < MOST_VALUES ? -1 : seen.findIndex((own) => kindOf(own) === kindOf(value));
      this.values.set(keyOf(span), [...seen.filter((_, k) => k !== oldest), value]);
    };
    this.diagnostics = checkSource(text, { file, readImport: surroundings.readImport }, this.unit).diagnostics;
    this.tree = parseOnce(text).tree;
  }

  get names(): Names {
    this.resolved ??= resolveNames(this.text, this.tree, (span) => {
      const [kind, other] = new Set(this.valuesAt(span).map(kindOf));
      return other ? undefined : kind;
    });
    return this.resolved;
  }

  /** One for each time that the checker came there, the latest last. */
  valuesAt(span: Span): readonly Value[] {
    return this.values.get(keyOf(span)) ?? [];
  }

  /** Undefined if it cannot be read. */
  imported(specifier: string): (SourceText & { readonly tree: SourceFile }) | undefined {
    try {
      const { file, text } = this.surroundings.readImport(specifier, this.file);
      return { file, text, tree: parseOnce(text, file).tree };
    } catch (error) {
      if (error instanceof WickError) return undefined;
      throw error;
    }
  }
}

function kindOf({ kind }: Value): ReturnType<KindAt> {
  if (kind === "list" || kind === "tuple") return "list";
  return kind === "function" || kind === "callable" ? "function" : "other";
}

function keyOf({ start, end }: Span): string {
  return `${start} ${end}`;
}

export function applyEdits(text: string, edits: readonly Edit[]): string {
  return edits
    .toSorted((a, b) => b.start - a.start)
    .reduce((edited, edit) => edited.slice(0, edit.start) + edit.text + edited.slice(edit.end), text);
}
