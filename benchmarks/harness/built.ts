// Benchmarks time the built package, as users run it. On the sources, tsx would add a call to the making of every closure.
import { register } from "node:module";

register("./built-hooks.ts", import.meta.url);
