import type { Diagnostic, Related, Span } from "../diagnostics.js";
import type { Analysis } from "./analysis.js";

/** The diagnostics, each at a place in the file itself. One from an imported file stands at the call that met it. */
export function problemsOf(analysis: Analysis): Diagnostic[] {
  return analysis.diagnostics.map((diagnostic) => {
    const { span, message, related = [] } = diagnostic;
    if (span.file === undefined) return diagnostic;
    const call = related.findLast((note) => note.span.file === undefined);
    const origin: Related = { span, message };
    return {
      ...diagnostic,
      span: call?.span ?? importOf(analysis, span.file),
      message: `in ${span.file.replace(/^.*[/\\]/s, "")}, line ${span.line}: ${message}`,
      related: [origin, ...related.filter((note) => note !== call)],
    };
  });
}

/** The import of a file, or else the first, since the file may be one that another imports. */
function importOf(analysis: Analysis, file: string): Span {
  const imports = analysis.tree.declarations.filter((own) => own.kind === "import");
  const found = imports.find(({ from }) => analysis.imported(from)?.file === file) ?? imports[0];
  return found?.fromSpan ?? { start: 0, end: 0, line: 1, column: 1 };
}

/** With the next step, for a tooltip. */
export function problemText({ message, hint }: Diagnostic): string {
  return hint ? `${message}\nhelp: ${hint}` : message;
}
