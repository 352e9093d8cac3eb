// An extension can hold only what lies in its own folder.
import { copyFileSync } from "node:fs";

copyFileSync("../../dsl/editor/wick.tmLanguage.json", "dist/wick.tmLanguage.json");
copyFileSync("../../LICENSE", "dist/LICENSE");
