import { formatBytes } from "../../../runtime/memory.js";
import type { Drawing } from "../report.js";
import { html, type Markup } from "./markup.js";

/** One bar for each step. The drawing stretches to its panel, so its labels stand outside it. */
export function drawMemory({ steps, peakBytes }: Drawing): Markup {
  const most = steps.reduce((highest, { liveBytes }) => Math.max(highest, liveBytes), 0);
  const [live, peak] = [most, peakBytes].map(formatBytes);
  const gap = steps.length > 100 ? 0 : 1;
  const bars = steps.map(({ liveBytes }, step) => {
    const height = 1000 * (liveBytes / most || 0);
    return html`<rect class="step" data-step="${step}" x="${10 * step + gap / 2}" y="${1000 - height}" width="${10 - gap}" height="${height}"><title>t${step + 1}: ${formatBytes(liveBytes)}</title></rect>`;
  });
  return html`<div class="memory"><div class="axis peak">${live}${peak !== live && `, or ${peak} with all buffers`}</div><svg role="img" aria-label="Live memory by step" preserveAspectRatio="none" viewBox="0 0 ${10 * steps.length} 1000">${bars}</svg><div class="axis"><span>t1</span>${steps.length > 1 && html`<span>t${steps.length}</span>`}</div></div>`;
}
