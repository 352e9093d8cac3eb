import { formatDuration } from "../figures.js";
import type { LineTime } from "../profile.js";
import type { Series } from "../series.js";
import { html, type Markup, panel } from "./markup.js";
import { drawSeries } from "./plot.js";

/** What a run gave. */
export interface RunReport {
  readonly result: string;
  /** Its time, back end and memory. */
  readonly summary: string;
  readonly series: readonly Series[];
  /** The dearest first. */
  readonly profile?: readonly LineTime[];
}

export function drawRun({ result, summary, series, profile }: RunReport): Markup {
  const plots = series.flatMap(drawSeries);
  return html`${panel("Result", html`<pre class="result">${result}</pre>`, summary)}
${plots.length > 0 ? html`<div class="panels">${plots}</div>` : html`<p>This run recorded no series. Each call of <code>progress</code> adds a point to one.</p>`}
${profile && panel("Measured time", drawProfile(profile), "each line without the lines that it calls")}`;
}

function drawProfile(profile: readonly LineTime[]): Markup {
  const total = profile.reduce((sum, { seconds }) => sum + seconds, 0);
  const rows = profile.map(
    ({ place, text, seconds, preparingSeconds, calls }) =>
      html`<tr><td class="number share" style="--share: ${(100 * seconds) / total || 0}%">${(100 * seconds) / total || 0}%</td><td class="number">${formatDuration(seconds)}</td><td class="number">${preparingSeconds > 0 && formatDuration(preparingSeconds)}</td><td class="number">${calls}</td><td class="kernel">${place}</td><td class="code">${text}</td></tr>`,
  );
  return html`<div class="scrolls"><table><thead><tr><th class="number">share</th><th class="number">time</th><th class="number">preparing</th><th class="number">calls</th><th>line</th><th>source</th></tr></thead><tbody>${rows}</tbody></table></div>`;
}
