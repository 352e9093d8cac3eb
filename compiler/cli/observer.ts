/** What `wick run --profile` and `--report` add to a run. */
import { basename } from "node:path";
import { WickError } from "../../runtime/errors.js";
import { checkWritable, writeFiles } from "../../runtime/files/write.js";
import { progress } from "../../runtime/program/reporting.js";
import type { Settings } from "../../runtime/settings.js";
import { type LineTime, Profiler } from "../report/profile.js";
import { SeriesRecorder } from "../report/series.js";
import { usageError } from "./failure.js";
import type { Assignments } from "./options.js";
import type { LoadOptions, Program } from "./program.js";
import { formatSeconds, tell } from "./terminal.js";

interface ObserverOptions extends Settings {
  readonly entry: string;
  readonly set?: Assignments;
  readonly profile?: boolean;
  readonly report?: string;
}

const MOST_LINES = 15;
const LONGEST_TEXT = 70;

export class Observer {
  readonly standIns: LoadOptions["standIns"];
  private readonly profiler: Profiler | undefined;
  private readonly recorder = new SeriesRecorder();

  constructor(private readonly options: ObserverOptions) {
    if (options.profile && options.backend === "gpu")
      throw usageError("--profile cannot time the gpu back end, whose products run later than their lines");
    if (options.report) checkWritable(options.report);
    this.profiler = options.profile ? new Profiler() : undefined;
    this.standIns = {
      ...(this.profiler && { sourceFile: this.profiler.sourceFile }),
      progress: (title, figures) => {
        this.recorder.record(title, figures);
        progress(title, figures);
      },
    };
  }

  /** Of repeated calls the last counts. */
  reset(): void {
    this.profiler?.reset();
    this.recorder.reset();
  }

  profile({ sources }: Program): LineTime[] | undefined {
    return this.profiler?.times(sources);
  }

  tellProfile(program: Program): void {
    const lines = this.profile(program);
    if (!lines) return;
    const total = lines.reduce((sum, { seconds }) => sum + seconds, 0);
    const rows = lines
      .slice(0, MOST_LINES)
      .map(({ place, text, calls, seconds, preparingSeconds }) => [
        `${((100 * seconds) / total || 0).toFixed(1)}%`,
        formatSeconds(seconds),
        preparingSeconds > 0 ? formatSeconds(preparingSeconds) : "",
        String(calls),
        `${place}  ${text.length > LONGEST_TEXT ? `${text.slice(0, LONGEST_TEXT)}...` : text}`,
      ]);
    for (const row of [["share", "time", "preparing", "calls", "line"], ...rows])
      tell(row.map((cell, column) => cell.padStart([6, 8, 9, 8, 0][column])).join("  "));
  }

  async writeReport(program: Program, result: string, summary: string): Promise<void> {
    const { report: path, set = new Map<string, string>(), entry, memory } = this.options;
    if (!path) return;
    const [{ explainFile }, { renderPage }] = await Promise.all([
      import("./explain-file.js"),
      import("../report/page/index.js"),
    ]);
    const [{ file }] = program.sources;
    const params = new Map([...set].filter(([name]) => program.params.includes(name)));
    const options = { set: params, entry, type: "f64", draws: true } as const;
    // A product that the run never reached need not fit under its cap.
    const explained = await explainFile(file, { ...options, memory }).catch((error: unknown) => {
      if (error instanceof WickError && error.code === "too-large") return explainFile(file, options);
      throw error;
    });
    const run = { result, summary, series: this.recorder.series, profile: this.profile(program) };
    writeFiles({ path, contents: renderPage({ title: basename(file), ...explained, run }) });
  }
}
