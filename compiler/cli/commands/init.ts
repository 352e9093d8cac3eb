import { existsSync, mkdirSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import type { Command } from "commander";
import { accessing } from "../../../runtime/files/system-error.js";
import { writeFiles } from "../../../runtime/files/write.js";
import { packageFolder } from "../../wick-files.js";
import { usageError } from "../failure.js";
import { isJsonObject, type JsonObject, readJsonFile } from "../json-file.js";
import { examples } from "../options.js";
import { STARTER } from "../starter.js";
import { print, tell } from "../terminal.js";

export function define(command: Command): void {
  command
    .description("start a TypeScript project that imports a .wick file")
    .argument("[folder]", "where; it is made if need be", ".")
    .addHelpText("after", examples("wick init my-model"))
    .action(init);
}

function init(folder: string): void {
  const taken = Object.keys(STARTER.sources).find((name) => existsSync(join(folder, name)));
  if (taken) throw usageError(`${join(folder, taken)} exists already`, "name a new folder, as in: wick init my-model");
  const kept = Object.keys(STARTER.settings).filter((name) => existsSync(join(folder, name)));
  const manifest = manifestIn(folder);
  const files = Object.entries({ "package.json": manifest, ...STARTER.settings, ...STARTER.sources })
    .filter(([name]) => !kept.includes(name))
    .map(([name, contents]) => ({ path: join(folder, name), contents }));
  accessing("write", folder, () => mkdirSync(join(folder, "src"), { recursive: true }));
  writeFiles(...files);
  for (const { path } of files) print(path);
  if (kept.includes("tsconfig.json")) tell('tsconfig.json is kept; it needs "allowArbitraryExtensions": true');
  const start = manifest.includes(`"start": "${STARTER.scripts.start}"`) ? "npm start" : STARTER.scripts.start;
  tell(`next${folder === "." ? "" : `, in ${folder}`}: npm install && ${start}`);
}

/** What an existing package.json says stands. A new one depends on this very copy of Wick. */
function manifestIn(folder: string): string {
  const path = join(folder, "package.json");
  const name =
    basename(resolve(folder))
      .toLowerCase()
      .replace(/[^a-z0-9]+/g, "-")
      .replace(/^-|-$/g, "") || "model";
  const own: JsonObject = existsSync(path)
    ? fieldsOf(readJsonFile(path), path)
    : { name, private: true, type: "module" };
  const [scripts, dependencies, devDependencies] = ["scripts", "dependencies", "devDependencies"].map((key) =>
    fieldsOf(own[key] ?? {}, `"${key}" in ${path}`),
  );
  const lacking = (wanted: JsonObject): JsonObject =>
    Object.fromEntries(Object.entries(wanted).filter(([key]) => !(key in dependencies || key in devDependencies)));
  const manifest = {
    ...own,
    scripts: { ...STARTER.scripts, ...scripts },
    dependencies: { ...dependencies, ...lacking({ wick: `file:${packageFolder()}` }) },
    devDependencies: { ...devDependencies, ...lacking(STARTER.tools) },
  };
  return `${JSON.stringify(manifest, null, 2)}\n`;
}

function fieldsOf(value: unknown, what: string): JsonObject {
  if (isJsonObject(value)) return value;
  throw usageError(`${what} is not a JSON object`);
}
