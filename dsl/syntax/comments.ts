import type { Span } from "../diagnostics.js";
import type { SourceFile } from "./tree.js";

/** The `///` lines that stand directly above a declaration. */
export function docComment({ tree, text: source }: { tree: SourceFile; text: string }, span: Span): string[] {
  const lines: string[] = [];
  let { line, start } = span;
  for (const { text, span: own } of tree.comments.filter((comment) => comment.span.end <= span.start).reverse()) {
    if (!text.startsWith("///") || own.line !== line - 1 || source.slice(own.end, start).trim() !== "") break;
    lines.unshift(text.replace(/^\/\/\/ ?/, "").trimEnd());
    ({ line, start } = own);
  }
  return lines;
}
