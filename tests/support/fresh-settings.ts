// Runs before each file that shares a process with others.
import { vi } from "vitest";
import { configure } from "../../runtime/index.js";

configure({ backend: undefined, threads: undefined, memory: undefined, precision: undefined });
// The tests' own modules load again, since some of them choose settings. The built package stays.
vi.resetModules();
