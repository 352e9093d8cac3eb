import { THEME } from "../compiler/report/page/style.js";
import { Builds } from "./builds.js";
import { Editor } from "./editor.js";
import { EXAMPLES } from "./examples.js";
import type { Argument, Language, Problem } from "./language.worker.js";
import { Remote } from "./remote.js";
import type { Runner } from "./run.worker.js";

/** In milliseconds after the last key. */
const PAUSE = 250;
const DRAFT = "wick-playground-draft";

const part = <Found extends HTMLElement>(id: string): Found => document.getElementById(id) as Found;
const make = <Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  fields: Partial<HTMLElementTagNameMap[Tag]>,
): HTMLElementTagNameMap[Tag] => Object.assign(document.createElement(tag), fields);

document.head.prepend(make("style", { textContent: THEME }));
const [runButton, stopButton] = ["run", "stop"].map((id) => part<HTMLButtonElement>(id));
const [status, result, code] = ["status", "result", "code"].map((id) => part(id));
const [plan, form, examples] = [
  part<HTMLIFrameElement>("plan"),
  part<HTMLFormElement>("arguments"),
  part<HTMLSelectElement>("examples"),
];
const tabs = [...document.querySelectorAll<HTMLElement>("[role=tab]")];

const language = new Remote<Language>(new Worker(new URL("./language.worker.ts", import.meta.url), { type: "module" }));
const builds = new Builds();
let runner: Remote<Runner> | undefined;
let timer: ReturnType<typeof setTimeout> | undefined;

const editor = new Editor(part("editor"), language, {
  onRun: run,
  onChange() {
    for (const view of [plan, code]) view.classList.add("stale");
    clearTimeout(timer);
    timer = setTimeout(refresh, PAUSE);
  },
});

/** Checks the text, and makes what the open tab shows of it. */
async function refresh(): Promise<void> {
  const { text } = editor;
  const tell = (note: string): void => {
    if (editor.text === text && !runButton.disabled) status.textContent = note;
  };
  if (![...EXAMPLES.values()].includes(text)) draft(text);
  try {
    const { problems, parameters } = await language.call("check", text);
    if (editor.text !== text) return;
    showProblems(problems);
    if (problems.length > 0) return tell(problems.length === 1 ? "1 error" : `${problems.length} errors`);
    showArguments(parameters);
    const view = [plan, code].find((own) => !own.hidden && own.classList.contains("stale"));
    if (view) {
      tell(view === plan ? "Planning…" : "Compiling…");
      const made = view === plan ? await builds.plan(text) : (await builds.module(text)).typescript;
      if (editor.text !== text) return;
      Object.assign(view, view === plan ? { srcdoc: made } : { textContent: made });
      view.classList.remove("stale");
    }
    tell("No errors");
  } catch (error) {
    tell((error as Error).message);
  }
}

function showProblems(problems: readonly Problem[]): void {
  editor.mark(problems);
  const items = problems.map(({ span, message }) => {
    const item = make("li", {});
    item.append(
      make("button", {
        textContent: `Line ${span.line}: ${message.split("\n")[0]}`,
        onclick: () => editor.goTo(span.start),
      }),
    );
    return item;
  });
  part("problems").replaceChildren(...items);
}

/** What was typed for an argument stays while it keeps its name. */
function showArguments(parameters: readonly Argument[]): void {
  const typed = new FormData(form);
  const fields = parameters.map(({ name, type, fallback }) => {
    const takesText = /^(Int|Real|Scalar|Bool|String|Space)$/.test(type);
    const label = make("label", { textContent: `${name}: ${type}` });
    const placeholder = fallback?.replace(/^"(.*)"$/, "$1") ?? (takesText ? "" : "random");
    label.append(make("input", { name, placeholder, disabled: !takesText, value: String(typed.get(name) ?? "") }));
    return label;
  });
  const key = JSON.stringify(parameters);
  if (form.dataset.parameters !== key) form.replaceChildren(...fields);
  form.dataset.parameters = key;
}

async function run(): Promise<void> {
  if (runButton.disabled) return;
  [runButton.disabled, stopButton.disabled] = [true, false];
  show("outcome");
  Object.assign(result, { textContent: "", className: "" });
  status.textContent = "Compiling…";
  try {
    const { commonjs } = await builds.module(editor.text);
    status.textContent = "Running…";
    runner = new Remote(new Worker(new URL("./run.worker.ts", import.meta.url), { type: "module" }), (note) => {
      if (note) result.textContent = note;
    });
    const given = Object.fromEntries([...new FormData(form)].map(([name, value]) => [name, String(value).trim()]));
    const outcome = await runner.call("run", commonjs, given);
    result.textContent = outcome.result;
    status.textContent = outcome.summary;
  } catch (error) {
    const { message } = error as Error;
    Object.assign(result, { textContent: message, className: message === "Stopped." ? "" : "failed" });
    status.textContent = message === "Stopped." ? "Stopped" : "The run failed";
  } finally {
    runner?.stop("Stopped.");
    [runButton.disabled, stopButton.disabled] = [false, true];
  }
}

function show(id: string | null): void {
  for (const tab of tabs) {
    const own = tab.getAttribute("aria-controls");
    tab.ariaSelected = String(own === id);
    part(own ?? "").hidden = own !== id;
  }
}

/** Keeps the user's text over a reload, where the browser allows storage, and gives what is kept. */
function draft(text?: string): string | undefined {
  try {
    if (text !== undefined) localStorage.setItem(DRAFT, text);
    const kept = localStorage.getItem(DRAFT) ?? undefined;
    if (kept !== undefined && examples.length === EXAMPLES.size)
      examples.append(make("option", { textContent: "your program", value: DRAFT }));
    if (kept !== undefined && (text !== undefined || editor.text === "")) examples.value = DRAFT;
    return kept;
  } catch {
    return undefined;
  }
}

for (const tab of tabs) {
  tab.onclick = () => {
    show(tab.getAttribute("aria-controls"));
    refresh();
  };
}
runButton.onclick = run;
stopButton.onclick = () => {
  builds.stop();
  runner?.stop("Stopped.");
};
form.onsubmit = (event) => event.preventDefault();
form.onkeydown = ({ key }) => {
  if (key === "Enter") run();
};
examples.append(...[...EXAMPLES.keys()].map((name) => make("option", { textContent: name })));
examples.onchange = () => {
  form.reset();
  editor.text = EXAMPLES.get(examples.value) ?? draft() ?? "";
};
editor.text = draft() ?? EXAMPLES.get(examples.value) ?? "";
