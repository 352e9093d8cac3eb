/** The files that a language server sees: an open one as it stands in the editor, and any other as it is on disk. */
import { resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { TextDocument } from "vscode-languageserver-textdocument";
import { importsFromDisk } from "../../compiler/imports.js";
import { shippedNames, wickFilesUnder } from "../../compiler/wick-files.js";
import { WickError } from "../../runtime/errors.js";
import { readTextFile } from "../../runtime/files/read.js";
import { Analysis, type Surroundings } from "./analysis.js";

/** A document that was never saved has no path, so its URI stands for one. */
export function fileOf(uri: string): string {
  return uri.startsWith("file:") ? fileURLToPath(uri) : uri;
}

export class Workspace {
  folders: readonly string[] = [];
  private readonly analyses = new Map<string, Analysis>();
  private readonly surroundings: Surroundings = {
    library: () => shippedNames("lib").map((name) => `wick/${name}`),
    readImport: (specifier, importer) => {
      const { file: path, text } = importsFromDisk()(specifier, importer);
      const file = resolve(path);
      return { file, text: this.openAt(file)?.getText() ?? text };
    },
  };

  constructor(private readonly open: () => readonly TextDocument[]) {}

  /** Forgets what was made from a file, or without one, everything. */
  forget(file?: string): void {
    for (const [key, { unit, diagnostics }] of this.analyses) {
      const missesOne = diagnostics.some(({ code }) => code === "bad-import");
      if (file === undefined || key === file || unit.files.has(file) || missesOne) this.analyses.delete(key);
    }
  }

  analysisOf(document: TextDocument): Analysis {
    const file = fileOf(document.uri);
    const analysis = this.analyses.get(file) ?? new Analysis(file, document.getText(), this.surroundings);
    this.analyses.set(file, analysis);
    return analysis;
  }

  documentOf(file: string): TextDocument {
    return this.openAt(file) ?? TextDocument.create(pathToFileURL(file).href, "wick", 0, readTextFile(file));
  }

  /** Among the open files and those of the project's folders. The library is not the user's to change. */
  filesWith(text: string): Analysis[] {
    const files = new Set([...this.open().map(({ uri }) => fileOf(uri)), ...this.folders.flatMap(wickFilesUnder)]);
    return [...files].flatMap((file) => {
      const source = /[/\\]node_modules[/\\]/.test(file) ? "" : this.textOf(file);
      return source.normalize("NFC").includes(text) ? new Analysis(file, source, this.surroundings) : [];
    });
  }

  private textOf(file: string): string {
    try {
      return this.documentOf(file).getText();
    } catch (error) {
      if (error instanceof WickError) return "";
      throw error;
    }
  }

  private openAt(file: string): TextDocument | undefined {
    return this.open().find(({ uri }) => fileOf(uri) === file);
  }
}
