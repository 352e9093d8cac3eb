import { autocompletion, type CompletionSource, closeBrackets } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { bracketMatching, HighlightStyle, StreamLanguage, syntaxHighlighting } from "@codemirror/language";
import { type Diagnostic, setDiagnostics } from "@codemirror/lint";
import { EditorView, hoverTooltip, keymap, lineNumbers } from "@codemirror/view";
import { tags } from "@lezer/highlight";
import { KEYWORDS, NAME } from "../dsl/syntax/words.js";
import type { Language, Problem } from "./language.worker.js";
import type { Remote } from "./remote.js";

const WORD = new RegExp(`^${NAME}`, "u");

const wick = StreamLanguage.define({
  languageData: { commentTokens: { line: "//" }, closeBrackets: { brackets: ["(", "[", "{", '"'] } },
  startState: () => ({ isInComment: false }),
  token(stream, state) {
    if (state.isInComment || stream.match("/*")) {
      state.isInComment = !stream.match(/^.*?\*\//);
      if (state.isInComment) stream.skipToEnd();
      return "comment";
    }
    if (stream.match(/^\/\/.*/)) return "comment";
    if (stream.match(/^"(?:[^"\\]|\\.)*"?/)) return "string";
    if (stream.match(/^\d+(?:\.\d+)?(?:[eE][+-]?\d+)?i?/)) return "number";
    if (!stream.match(WORD)) stream.next();
    else if (KEYWORDS.includes(stream.current())) return "keyword";
    else if (stream.peek() === "(") return "variableName.function";
    return null;
  },
});

const colours = HighlightStyle.define([
  { tag: tags.comment, color: "var(--soft)" },
  { tag: tags.keyword, color: "var(--chosen)" },
  { tag: [tags.string, tags.number], color: "var(--right)" },
  { tag: tags.function(tags.variableName), color: "var(--left)" },
]);

const look = EditorView.theme({
  "&": { height: "100%", fontSize: "13px" },
  "&.cm-focused": { outline: "none" },
  ".cm-scroller": { fontFamily: "var(--mono)", lineHeight: "1.6" },
  ".cm-content": { caretColor: "var(--ink)", padding: "10px 0" },
  // A line that wraps goes on under its own text.
  ".cm-line": { paddingLeft: "6ch", textIndent: "-5ch" },
  ".cm-gutters": { border: "none", background: "var(--card)", color: "var(--line)", paddingInline: "6px" },
  ".cm-tooltip": {
    maxWidth: "min(560px, 90vw)",
    border: "1px solid var(--rule)",
    borderRadius: "6px",
    background: "var(--page)",
  },
  ".about > *": { margin: 0, padding: "4px 10px", whiteSpace: "pre-wrap", color: "var(--ink)" },
});

export interface EditorEvents {
  onChange(): void;
  onRun(): void;
}

export class Editor {
  private readonly view: EditorView;

  constructor(parent: Element, language: Remote<Language>, { onChange, onRun }: EditorEvents) {
    const suggest: CompletionSource = async (context) => {
      if (!context.explicit && !context.matchBefore(/[\p{L}_.]/u)) return null;
      const { start, suggestions } = await language.call("complete", context.state.doc.toString(), context.pos);
      return { from: start, options: suggestions.map(({ text, detail }) => ({ label: text, info: detail })) };
    };
    const explain = hoverTooltip(async (view, offset) => {
      const found = await language.call("hover", view.state.doc.toString(), offset);
      if (!found) return null;
      const dom = Object.assign(document.createElement("div"), { className: "about" });
      for (const { kind, text } of found.paragraphs)
        dom.append(Object.assign(document.createElement(kind === "code" ? "pre" : "p"), { textContent: text }));
      return { pos: found.extent.start, end: found.extent.end, create: () => ({ dom }) };
    });
    const tidy = async (): Promise<void> => {
      const before = this.text;
      const { text } = await language.call("format", before);
      if (this.text === before && text !== before) this.text = text;
    };
    const key = (name: string, action: () => unknown): { key: string; run(): boolean } => ({
      key: name,
      run() {
        action();
        return true;
      },
    });
    const extensions = [
      [lineNumbers(), history(), bracketMatching(), closeBrackets(), EditorView.lineWrapping],
      [wick, syntaxHighlighting(colours), look, explain, autocompletion({ override: [suggest], icons: false })],
      keymap.of([key("Mod-Enter", onRun), key("Shift-Alt-f", tidy), ...defaultKeymap, ...historyKeymap]),
      EditorView.contentAttributes.of({ "aria-label": "The program" }),
      EditorView.updateListener.of(({ docChanged }) => docChanged && onChange()),
    ];
    this.view = new EditorView({ parent, extensions });
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  /** It can be undone. */
  set text(insert: string) {
    this.view.dispatch({ changes: { from: 0, to: this.view.state.doc.length, insert } });
  }

  goTo(anchor: number): void {
    this.view.dispatch({ selection: { anchor: Math.min(anchor, this.view.state.doc.length) }, scrollIntoView: true });
    this.view.focus();
  }

  mark(problems: readonly Problem[]): void {
    const checked = this.text;
    const marks = problems.map(
      ({ span, message, fixes }): Diagnostic => ({
        from: span.start,
        to: span.end,
        severity: "error",
        message,
        actions: fixes.map(({ title, edits }) => ({
          name: title,
          apply: (view) =>
            this.text === checked &&
            view.dispatch({ changes: edits.map(({ start, end, text }) => ({ from: start, to: end, insert: text })) }),
        })),
      }),
    );
    this.view.dispatch(setDiagnostics(this.view.state, marks));
  }
}
