import type { Span } from "../diagnostics.js";
import type { Block, Declaration, Expression, SourceFile, Statement } from "./tree.js";

export type SyntaxNode = Declaration | Statement | Block | Expression;

/** Every node of a tree, each before its parts. A pattern comes as if it were an expression. */
export function nodesOf({ declarations }: SourceFile): SyntaxNode[] {
  const nodes: SyntaxNode[] = [];
  const visit = (part: unknown): void => {
    if (typeof part !== "object" || part === null) return;
    if ("kind" in part && "span" in part) nodes.push(part as SyntaxNode);
    for (const [key, inner] of Object.entries(part)) if (key !== "span") visit(inner);
  };
  visit(declarations);
  return nodes;
}

/** A cursor just after a word is still on it. */
export function touches({ start, end }: Pick<Span, "start" | "end">, offset: number): boolean {
  return start <= offset && offset <= end;
}
