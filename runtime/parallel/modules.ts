/** The caller's knowledge of where workers find the bodies of loops. */
import { existsSync, readFileSync } from "node:fs";
import { host } from "../host.js";

/** A module that is evaluated from its text. */
export interface ModuleText {
  readonly commonjs: string;
  readonly imports: Readonly<Record<string, string>>;
}

const EXPORTS_BODIES = /\bexport\s*(?:(?:const|let|var)\s+|\{[^}]*\b)parallelBodies\b/;

export const moduleTexts = new Map<string, ModuleText>();

const loadable = new Map<string, boolean>();
const warned = new Set<string>();

/**
 * Gives workers a module that has no file. `imports` has a URL for each specifier that the text requires, apart from
 * "wick/runtime".
 */
export function registerModule(origin: string, commonjs: string, imports: Record<string, string>): void {
  moduleTexts.set(origin, { commonjs, imports: { ...imports } });
  loadable.set(origin, true);
}

/** The file is read first, because to import a bundle would run the user's whole program again. */
export function mayBeLoadable(origin: string): boolean {
  if (!loadable.has(origin)) {
    loadable.set(origin, true);
    const url = URL.canParse(origin) ? new URL(origin) : undefined;
    if (url?.protocol !== "file:" || !existsSync(url)) giveUpOn(origin, "it is not a file");
    else if (!EXPORTS_BODIES.test(readFileSync(url, "utf8"))) giveUpOn(origin, "it does not export parallelBodies");
  }
  return loadable.get(origin) === true;
}

export function giveUpOn(origin: string, reason: string): void {
  loadable.set(origin, false);
  warnOnce(origin, `the parallel loops of ${origin} run on one thread, since workers cannot load it: ${reason}`);
}

export function warnOnce(topic: string, message: string): void {
  if (!warned.has(topic)) host().warn(message);
  warned.add(topic);
}
