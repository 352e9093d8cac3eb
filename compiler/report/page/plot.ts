import type { Series } from "../series.js";
import { html, type Markup, panel } from "./markup.js";

/** In pixels. */
const VIEW = { width: 460, height: 240, left: 78, right: 14, top: 12, bottom: 38 };
const MOST_DOTS = 60;
/** Positive values that span more than this factor get a logarithmic axis. */
const WIDEST_LINEAR = 1e3;

interface Scale {
  /** From 0 to 1. */
  share(value: number): number;
  readonly ticks: readonly number[];
}

/** One plot for each figure that changes, against the first. */
export function drawSeries({ title, names, runs }: Series): Markup[] {
  return names.flatMap((name, column) => {
    const lines = runs.map((rows) =>
      rows.map((row) => [row[0], row[column]]).filter((point) => point.every(Number.isFinite)),
    );
    const values = lines.flat().map(([, value]) => value);
    if (column === 0) return [];
    const last = `last: ${label(runs.at(-1)?.at(-1)?.[column] ?? Number.NaN, 10)}`;
    const lacksSome = values.length < runs.flat().length;
    // A figure that never changes, such as the number of steps, needs no plot.
    if (values.every((value) => value === values[0]))
      return panel(`${title}: ${name}`, "", lacksSome ? last : `always ${label(values[0], 10)}`);
    const positive = values.filter((value) => value > 0);
    const [least, most] = extremes(positive);
    const isLogarithmic = values.every((value) => value >= 0) && most > WIDEST_LINEAR * least;
    const shown = isLogarithmic ? lines.map((line) => line.filter(([, value]) => value > 0)) : lines;
    const across = linear(...extremes(lines.flat().map(([step]) => step)), true);
    const up = isLogarithmic ? logarithmic(least, most) : linear(...extremes(values), false);
    const note = [
      last,
      lacksSome && "values that are not finite are left out",
      isLogarithmic && positive.length < values.length && "zeros are left out",
      runs.length > 1 && `${runs.length} runs`,
    ];
    return panel(`${title}: ${name}`, drawLines(shown, across, up, names[0]), note.filter(Boolean).join("; "));
  });
}

function drawLines(lines: readonly number[][][], across: Scale, up: Scale, abscissa: string): Markup {
  const { width, height, left, right, top, bottom } = VIEW;
  const x = (value: number): number => left + across.share(value) * (width - left - right);
  const y = (value: number): number => height - bottom - up.share(value) * (height - top - bottom);
  const grid = up.ticks.map(
    (tick) =>
      html`<path class="grid" d="M${left} ${y(tick)}H${width - right}"/><text class="up" x="${left - 8}" y="${y(tick)}">${label(tick, 12)}</text>`,
  );
  const steps = across.ticks.map(
    (tick) => html`<text x="${x(tick)}" y="${height - bottom + 13}">${label(tick, 12)}</text>`,
  );
  const curves = lines.map(
    (line, run) =>
      html`<g class="curve${run < lines.length - 1 ? " earlier" : ""}"><polyline points="${line.map(([a, b]) => html`${x(a)},${y(b)} `)}"/>${
        line.length <= MOST_DOTS &&
        line.map(
          ([a, b]) =>
            html`<circle cx="${x(a)}" cy="${y(b)}" r="2.5"><title>${abscissa} ${String(a)}: ${String(b)}</title></circle>`,
        )
      }</g>`,
  );
  return html`<svg class="plot" role="img" aria-label="By ${abscissa}" viewBox="0 0 ${width} ${height}">${grid}${steps}<text x="${(left + width - right) / 2}" y="${height - 8}">${abscissa}</text>${curves}</svg>`;
}

function extremes(values: readonly number[]): [number, number] {
  return [values.reduce((a, b) => Math.min(a, b), Infinity), values.reduce((a, b) => Math.max(a, b), -Infinity)];
}

/** Ticks stand at 1, 2 or 5 times a power of ten. */
function linear(least: number, most: number, isCount: boolean): Scale {
  const rough = Math.max((most - least) / 5, 1e-7 * Math.abs(most), isCount && Number.isInteger(most) ? 1 : 1e-300);
  const power = 10 ** Math.floor(Math.log10(rough));
  const pitch = power * ([1, 2, 5].find((factor) => factor * power >= rough) ?? 10);
  const first = Math.floor(least / pitch);
  const count = Math.max(1, Math.ceil(most / pitch) - first);
  return {
    share: (value) => (value / pitch - first) / count,
    ticks: Array.from({ length: count + 1 }, (_, k) => (first + k) * pitch),
  };
}

function logarithmic(least: number, most: number): Scale {
  const powers = linear(Math.floor(Math.log10(least)), Math.ceil(Math.log10(most)), true);
  return {
    share: (value) => powers.share(Math.log10(value)),
    ticks: powers.ticks.map((power) => 10 ** power).filter((tick) => tick > 0 && tick < Infinity),
  };
}

function label(value: number, digits: number): string {
  const rounded = Number(value.toPrecision(digits));
  return rounded !== 0 && (Math.abs(rounded) < 1e-3 || Math.abs(rounded) >= 1e6)
    ? rounded.toExponential().replace("+", "")
    : String(rounded);
}
