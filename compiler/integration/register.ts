/** The entry `wick/register`: `node --import wick/register app.js` lets a program import .wick files. */
import { register } from "node:module";

register("./hooks.js", import.meta.url);
