/** Answers the editor. Building has a worker of its own, so that it never holds up typing. */

import type { Span } from "../dsl/diagnostics.js";
import { Analysis } from "../dsl/editor/analysis.js";
import { complete } from "../dsl/editor/completion.js";
import { type Fix, fixesFor } from "../dsl/editor/fixes.js";
import { hover } from "../dsl/editor/hover.js";
import { problemsOf, problemText } from "../dsl/editor/problems.js";
import { format } from "../dsl/syntax/format.js";
import { FILE, surroundings } from "./library.js";
import { offer } from "./remote.js";

export interface Problem {
  readonly span: Span;
  readonly message: string;
  readonly fixes: readonly Fix[];
}

/** A parameter of `main`, as it is written. */
export interface Argument {
  readonly name: string;
  readonly type: string;
  readonly fallback: string | undefined;
}

let latest: Analysis | undefined;

function analyse(text: string): Analysis {
  if (latest?.text !== text) latest = new Analysis(FILE, text, surroundings);
  return latest;
}

function check(text: string): { problems: Problem[]; parameters: Argument[] } {
  const analysis = analyse(text);
  const written = (node?: { span: Span }): string | undefined => node && text.slice(node.span.start, node.span.end);
  const main = analysis.tree.declarations
    .filter((own) => own.kind === "function")
    .find(({ name }) => name.text === "main");
  return {
    problems: problemsOf(analysis).map((problem, k) => ({
      span: problem.span,
      message: problemText(problem),
      fixes: fixesFor(analysis, analysis.diagnostics[k]),
    })),
    parameters: (main?.parameters ?? []).map((own) => ({
      name: own.name.text,
      type: written(own.type) ?? "",
      fallback: written(own.default),
    })),
  };
}

const methods = {
  check,
  format,
  hover: (text: string, offset: number): ReturnType<typeof hover> => hover(analyse(text), offset),
  complete: (text: string, offset: number): ReturnType<typeof complete> => complete(analyse(text), offset),
};

export type Language = typeof methods;

offer(methods);
