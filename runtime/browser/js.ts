/** The entry `wick/js`, which brings the js back end into a bundle for browsers. Under Node it is there already. */
import { jsBackend } from "../backends/js.js";
import { jsUnit } from "../linalg/js-unit.js";
import { imported } from "./backends.js";

imported.js = { backend: jsBackend, unit: jsUnit };
