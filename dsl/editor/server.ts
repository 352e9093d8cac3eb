/** The Language Server Protocol, on top of the other files here. */
import {
  CodeActionKind,
  CompletionItemKind,
  type Connection,
  DiagnosticSeverity,
  type Location,
  LSPErrorCodes,
  MarkupKind,
  type Diagnostic as ProtocolDiagnostic,
  type Range,
  ResponseError,
  type ServerCapabilities,
  TextDocumentSyncKind,
  TextDocuments,
  type TextEdit,
} from "vscode-languageserver/node.js";
import { TextDocument } from "vscode-languageserver-textdocument";
import { WickError } from "../../runtime/errors.js";
import type { Diagnostic } from "../diagnostics.js";
import { format } from "../syntax/format.js";
import { touches } from "../syntax/walk.js";
import type { Analysis, Edit } from "./analysis.js";
import { complete, type Suggestion } from "./completion.js";
import { referenceAt } from "./definition.js";
import { fixesFor } from "./fixes.js";
import { hover, type Paragraph } from "./hover.js";
import type { Extent } from "./names.js";
import { problemsOf, problemText } from "./problems.js";
import { renamable, rename } from "./rename.js";
import { fileOf, Workspace } from "./workspace.js";

const CAPABILITIES: ServerCapabilities = {
  textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
  hoverProvider: true,
  completionProvider: { triggerCharacters: [".", '"', "/"] },
  definitionProvider: true,
  renameProvider: { prepareProvider: true },
  codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix] },
  documentFormattingProvider: true,
};

const ITEM_KINDS: Readonly<Record<Suggestion["kind"], CompletionItemKind>> = {
  variable: CompletionItemKind.Variable,
  function: CompletionItemKind.Function,
  constant: CompletionItemKind.Constant,
  type: CompletionItemKind.Class,
  field: CompletionItemKind.Field,
  index: CompletionItemKind.TypeParameter,
  keyword: CompletionItemKind.Keyword,
  module: CompletionItemKind.Module,
};

/** In milliseconds. The changes that pile up during one check are checked together. */
const PAUSE = 20;

export function serve(connection: Connection, version: string): void {
  const documents = new TextDocuments(TextDocument);
  const workspace = new Workspace(() => documents.all());

  const locate = (file: string, extent: Extent): Location => {
    const document = workspace.documentOf(file);
    return { uri: document.uri, range: rangeOf(document, extent) };
  };

  const converted = (document: TextDocument, problem: Diagnostic): ProtocolDiagnostic => ({
    range: rangeOf(document, problem.span),
    severity: DiagnosticSeverity.Error,
    source: "wick",
    code: problem.code,
    message: problemText(problem),
    relatedInformation: problem.related?.map(({ span, message }) => ({
      location: locate(span.file ?? fileOf(document.uri), span),
      message,
    })),
  });

  const published = new Map<string, Analysis>();
  let timer: NodeJS.Timeout | undefined;
  const publish = (): void => {
    for (const document of documents.all()) {
      const { uri, version } = document;
      try {
        const analysis = workspace.analysisOf(document);
        if (published.get(uri) === analysis) continue;
        published.set(uri, analysis);
        const diagnostics = problemsOf(analysis).map((problem) => converted(document, problem));
        connection.sendDiagnostics({ uri, version, diagnostics });
      } catch (error) {
        connection.console.error(`checking ${uri} failed: ${error instanceof Error ? error.stack : error}`);
      }
    }
  };
  const changed = (uri?: string): void => {
    workspace.forget(uri && fileOf(uri));
    clearTimeout(timer);
    timer = setTimeout(publish, PAUSE);
  };

  /** A handler for a request about an open document. A refusal reaches the user as its reason. */
  const about =
    <Request extends { textDocument: { uri: string } }, Answer>(
      answer: (request: Request, document: TextDocument, analysis: Analysis) => Answer | undefined,
    ) =>
    (request: Request): Answer | null => {
      const document = documents.get(request.textDocument.uri);
      try {
        return (document && answer(request, document, workspace.analysisOf(document))) ?? null;
      } catch (error) {
        throw error instanceof WickError ? new ResponseError(LSPErrorCodes.RequestFailed, error.reason) : error;
      }
    };

  connection.onInitialize(({ workspaceFolders, rootUri }) => {
    const uris = workspaceFolders?.map(({ uri }) => uri) ?? (rootUri ? [rootUri] : []);
    workspace.folders = uris.filter((uri) => uri.startsWith("file:")).map(fileOf);
    return { capabilities: CAPABILITIES, serverInfo: { name: "wick", version } };
  });
  documents.onDidChangeContent(({ document }) => changed(document.uri));
  // Not every editor watches files, so a save is the time to read the closed ones again.
  documents.onDidSave(() => changed());
  connection.onDidChangeWatchedFiles(() => changed());
  documents.onDidClose(({ document: { uri } }) => {
    published.delete(uri);
    connection.sendDiagnostics({ uri, diagnostics: [] });
    changed(uri);
  });

  connection.onHover(
    about(({ position }, document, analysis) => {
      const found = hover(analysis, document.offsetAt(position));
      const value = found?.paragraphs.map(markdown).join("\n\n") ?? "";
      return found && { range: rangeOf(document, found.extent), contents: { kind: MarkupKind.Markdown, value } };
    }),
  );

  connection.onCompletion(
    about(({ position, context }, document, analysis) => {
      const end = document.offsetAt(position);
      const { start, suggestions } = complete(analysis, end);
      const opener = { ".": ["field", "function"], '"': ["module"], "/": ["module"] }[context?.triggerCharacter ?? ""];
      // A range, a number or a quotient is no call for a list.
      if (opener && !suggestions.every(({ kind }) => opener.includes(kind))) return [];
      return suggestions.map(({ text, kind, detail }, rank) => ({
        label: text.trimEnd(),
        kind: ITEM_KINDS[kind],
        detail,
        sortText: String(rank).padStart(6, "0"),
        textEdit: editOf(document, { start, end, text }),
      }));
    }),
  );

  connection.onDefinition(
    about(({ position }, document, analysis) => {
      const offset = document.offsetAt(position);
      const definition = referenceAt(analysis, offset)?.definition;
      if (definition) return locate(definition.source.file, definition.name.span);
      const from = analysis.tree.declarations
        .filter((own) => own.kind === "import")
        .find((own) => touches(own.fromSpan, offset))?.from;
      const file = from && analysis.imported(from)?.file;
      return file ? locate(file, { start: 0, end: 0 }) : undefined;
    }),
  );

  connection.onPrepareRename(
    about(({ position }, document, analysis) =>
      rangeOf(document, renamable(analysis, document.offsetAt(position)).name.span),
    ),
  );

  connection.onRenameRequest(
    about(({ position, newName }, document, analysis) => {
      const edits = rename(analysis, document.offsetAt(position), newName, (text) => workspace.filesWith(text));
      const changes = [...edits].map(([file, list]): [string, TextEdit[]] => {
        const own = workspace.documentOf(file);
        return [own.uri, list.map((edit) => editOf(own, edit))];
      });
      return { changes: Object.fromEntries(changes) };
    }),
  );

  connection.onCodeAction(
    about(({ range }, document, analysis) =>
      analysis.diagnostics
        .filter(({ span }) => span.start <= document.offsetAt(range.end) && document.offsetAt(range.start) <= span.end)
        .flatMap((problem) =>
          fixesFor(analysis, problem).map(({ title, edits }) => ({
            title,
            kind: CodeActionKind.QuickFix,
            diagnostics: [converted(document, problem)],
            edit: { changes: { [document.uri]: edits.map((edit) => editOf(document, edit)) } },
          })),
        ),
    ),
  );

  connection.onDocumentFormatting(
    about((_, document, { text: source }) => {
      const { text } = format(source);
      return text === source ? [] : [editOf(document, { start: 0, end: source.length, text })];
    }),
  );

  documents.listen(connection);
  connection.listen();
}

function rangeOf(document: TextDocument, { start, end }: Extent): Range {
  return { start: document.positionAt(start), end: document.positionAt(end) };
}

function editOf(document: TextDocument, edit: Edit): TextEdit {
  return { range: rangeOf(document, edit), newText: edit.text };
}

/** Prose keeps its code spans, and nothing else in it is markup. */
function markdown({ kind, text }: Paragraph): string {
  if (kind === "text")
    return text.replace(/(?<!`)`[^`\n]+`(?!`)|[!-/:-@[-`{-~]/g, (part) => (part.length > 1 ? part : `\\${part}`));
  const fence = "`".repeat(Math.max(3, ...(text.match(/`+/g) ?? []).map(({ length }) => length + 1)));
  return `${fence}wick\n${text}\n${fence}`;
}
