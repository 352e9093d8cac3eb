/** Times a module line by line, through the calls that point its run-time errors at the source. */
import { type SourceText, shortNames } from "../../dsl/diagnostics.js";
import { sourceFile } from "../../runtime/arguments-support.js";
import { usage } from "../../runtime/memory.js";

export interface LineTime {
  /** Such as `model.wick:12`. */
  readonly place: string;
  readonly text: string;
  readonly calls: number;
  /** Without the lines that it calls, and without preparing. */
  readonly seconds: number;
  /** Planning, binding and loading kernels. */
  readonly preparingSeconds: number;
}

interface Tally {
  seconds: number;
  preparingSeconds: number;
  /** By column, since a line may hold several operations. */
  readonly calls: number[];
}

export function placeOf(file: string, line: number): string {
  return `${file}:${line}`;
}

export class Profiler {
  private readonly files = new Map<string, Tally[]>();
  private running: Tally | undefined;
  private clock = 0;
  private prepared = 0;

  /** Stands in for the runtime's own. */
  readonly sourceFile: typeof sourceFile = (file) => {
    const at = sourceFile(file);
    const lines = this.files.get(file) ?? [];
    this.files.set(file, lines);
    return (line, column, action) => {
      lines[line] ??= { seconds: 0, preparingSeconds: 0, calls: [] };
      const [outer, tally] = [this.running, lines[line]];
      tally.calls[column] = (tally.calls[column] ?? 0) + 1;
      this.switchTo(tally);
      try {
        return at(line, column, action);
      } finally {
        this.switchTo(outer);
      }
    };
  };

  reset(): void {
    for (const lines of this.files.values()) lines.length = 0;
  }

  /** The dearest first. */
  times(sources: readonly SourceText[]): LineTime[] {
    const names = shortNames(sources.map(({ file }) => file));
    const times = [...this.files].flatMap(([name, lines]) => {
      const texts = sources[names.indexOf(name)]?.text.split(/\r\n|\r|\n/);
      return lines.flatMap(({ seconds, preparingSeconds, calls }, line) => ({
        place: placeOf(name, line),
        text: texts?.[line - 1]?.trim() ?? "",
        calls: Math.max(...Object.values(calls)),
        seconds: Math.max(0, seconds),
        preparingSeconds,
      }));
    });
    return times.sort((a, b) => b.seconds - a.seconds);
  }

  private switchTo(next: Tally | undefined): void {
    const now = performance.now() / 1000;
    const preparing = usage.preparingSeconds - this.prepared;
    if (this.running) {
      this.running.seconds += now - this.clock - preparing;
      this.running.preparingSeconds += preparing;
    }
    this.running = next;
    this.clock = now;
    this.prepared = usage.preparingSeconds;
  }
}
