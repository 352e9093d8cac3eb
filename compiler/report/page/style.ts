/** The playground takes its colours from here too. */
export const THEME = `
:root {
  color-scheme: light dark;
  --page: #f6f7f9; --card: #fff; --ink: #1b2029; --soft: #5a6473; --rule: #dde1e7; --line: #7d8796; --fill: #e9edf3;
  --left: #1d64c8; --left-fill: #d8e7fc; --right: #a8500a; --right-fill: #fde5c9; --chosen: #7137c9; --chosen-fill: #eee6fc;
  --cut: #c9253f; --mono: ui-monospace, "SF Mono", Menlo, Consolas, "DejaVu Sans Mono", monospace;
}
@media (prefers-color-scheme: dark) {
  :root {
    --page: #12151b; --card: #1a1e26; --ink: #e3e7ee; --soft: #9ba5b4; --rule: #2e3541; --line: #7a8596; --fill: #2a313d;
    --left: #7db4ff; --left-fill: #1c3658; --right: #ffb35e; --right-fill: #503415; --chosen: #bd9bff; --chosen-fill: #31274b;
    --cut: #ff7d90;
  }
}
* { box-sizing: border-box }
body { margin: 0; background: var(--page); color: var(--ink); font: 14px/1.5 system-ui, "Segoe UI", "DejaVu Sans", sans-serif }
:focus-visible { outline: 2px solid var(--chosen); outline-offset: -2px }
`;

export const STYLE = `${THEME}
header { padding: 14px 20px; border-bottom: 1px solid var(--rule); background: var(--card) }
h1 { margin: 0; font-size: 17px; overflow-wrap: anywhere }
h2 { margin: 0; font-size: 15px; overflow-wrap: anywhere }
h3 { margin: 0 auto 0 0; font-size: 13px; overflow-wrap: anywhere }
p { margin: 2px 0; color: var(--soft) }
code, pre, .code { font: 12.5px/1.55 var(--mono) }
.embedded header:not(:has(p)), .embedded h1 { display: none }
.sheets { display: flex; align-items: flex-start }
nav { position: sticky; top: 0; flex: 0 0 280px; max-height: 100vh; overflow: auto; padding: 16px 0 16px 12px }
nav button { display: block; width: 100%; padding: 7px 10px; border: 0; border-radius: 6px; background: none; color: inherit; font: inherit; text-align: left; cursor: pointer }
nav button:hover { background: var(--fill) }
nav button[aria-current="true"] { background: var(--chosen-fill) }
nav code, nav span { display: block; overflow: hidden; white-space: nowrap; text-overflow: ellipsis }
nav small { display: flex; justify-content: space-between; gap: 12px; color: var(--soft) }
main { flex: 1; min-width: 0; max-width: 1300px; margin: 0 auto; padding: 16px 20px }
section:not([hidden]) { display: grid; grid-template-columns: minmax(0, 1fr); gap: 12px }
footer { margin-top: 14px; font-size: 12px }
figure, .source { position: relative; min-width: 0; margin: 0; border: 1px solid var(--rule); border-radius: 8px; background: var(--card); overflow: hidden }
figcaption { display: flex; flex-wrap: wrap; align-items: center; gap: 0 12px; padding: 8px 12px }
:has(> .zoom) { flex-wrap: nowrap }
:has(> .zoom) > h3 { flex: none }
:has(> .zoom) > span { line-height: 13px; text-align: right }
figcaption span, dt, th, .axis { color: var(--soft); font-size: 12px; font-weight: 400 }
.source, .result { max-height: 9.5em; margin: 0; padding: 10px 12px; overflow: auto; white-space: pre-wrap; overflow-wrap: anywhere }
.result { max-height: 20em; padding-top: 0 }
dl { display: flex; flex-wrap: wrap; gap: 6px 32px; margin: 0 }
dd { margin: 0; max-height: 6em; overflow: auto; font-weight: 600; overflow-wrap: anywhere }
.panels { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(100%, max(320px, 40%)), 1fr)); gap: 12px; align-items: start }
svg { display: block; width: 100% }
svg.zooms { aspect-ratio: 460 / 310; max-height: 420px; user-select: none }
svg.plot { max-height: 320px }
svg.zoomed { cursor: grab; touch-action: none }
.zoom { display: flex; flex: none; gap: 4px }
.zoom button { width: 26px; height: 26px; padding: 0; border: 1px solid var(--rule); border-radius: 6px; background: var(--card); color: var(--soft); font: inherit; cursor: pointer }
text { fill: var(--ink); font: 13px var(--mono); text-anchor: middle; dominant-baseline: central }
path, rect, circle, polyline { vector-effect: non-scaling-stroke }
.leg path, .branch { fill: none; stroke: var(--line); stroke-width: 1.3 }
.leg .arrow, .joint { fill: var(--line); stroke: none }
.leg text { fill: var(--soft); font-size: 12px; paint-order: stroke; stroke: var(--card); stroke-width: 4 }
.sliced path { stroke: var(--cut); stroke-width: 2; stroke-dasharray: 5 4 }
.sliced .arrow, .sliced text { fill: var(--cut) }
:is(.crowded, .busy):not(.near) .leg text, .crowded:not(.near) text { display: none }
.selects .crowded .tensor:not(.left, .right), .selects .crowded:not(.near) .leg { opacity: .35 }
.crowded:not(.near) .tensor rect { fill: var(--side, var(--line)); stroke-width: 0 }
.crowded:not(.near) .tensor:is(.left, .right) rect { stroke-width: 4 }
.crowded:not(.near) .sliced path { stroke-width: 1.2 }
.crowded:not(.near) .leg:not(.sliced) path:not(.arrow) { stroke-width: .6; opacity: .6 }
.tensor rect, .tensor circle { fill: var(--fill); stroke: var(--line); stroke-width: 1.3 }
.step, .tensor, .factor { cursor: pointer }
circle.step, rect.step { fill: var(--line) }
circle.step:hover, rect.step:hover { fill: var(--ink) }
.left { --side: var(--left); --side-fill: var(--left-fill) }
.right { --side: var(--right); --side-fill: var(--right-fill) }
.selected { --side: var(--chosen); --side-fill: var(--chosen-fill) }
.tensor:is(.left, .right) :is(rect, circle) { fill: var(--side-fill); stroke: var(--side); stroke-width: 2 }
.branch:is(.left, .right, .selected) { stroke: var(--side) }
:is(circle, rect).step:is(.left, .right, .selected) { fill: var(--side) }
.factor { border-radius: 3px }
.factor:is(.left, .right), tr.selected { background: var(--side-fill) }
.factor.left.right { background: linear-gradient(90deg, var(--left-fill) 50%, var(--right-fill) 50%) }
tr:is(.left, .right, .selected) td:first-child { box-shadow: inset 3px 0 var(--side) }
tr.step:not(.selected):hover { background: var(--fill) }
.scrolls { position: relative; max-height: 360px; overflow: auto }
table { width: 100%; border-collapse: collapse }
th { position: sticky; top: 0; background: var(--card); text-align: left; white-space: nowrap }
th, td { padding: 4px 12px; vertical-align: baseline }
td { border-top: 1px solid var(--rule); font-size: 13px }
td.code { min-width: 22em }
.share ~ .code { white-space: nowrap }
td.sign { min-width: 12em }
.number { text-align: right; font-variant-numeric: tabular-nums }
.number, .kernel { white-space: nowrap }
.share { background: linear-gradient(90deg, var(--left-fill) var(--share), transparent 0) }
.memory { padding: 0 12px 6px }
.memory svg { height: 90px }
.memory rect.step:not(.left, .right, .selected, :hover) { opacity: .55 }
.axis { display: flex; justify-content: space-between }
.peak { border-bottom: 1px dashed var(--line) }
.plot text { fill: var(--soft); font-size: 11px }
.plot .up { text-anchor: end }
.grid { stroke: var(--rule) }
.curve { fill: var(--left) }
.curve polyline { fill: none; stroke: var(--left); stroke-width: 1.8 }
.earlier { opacity: .35 }
@media (max-width: 860px) {
  .sheets { display: block }
  header, main { padding: 12px }
  nav { position: relative; display: flex; gap: 4px; padding: 8px 12px; border-bottom: 1px solid var(--rule) }
  nav button { flex: 0 0 210px; min-width: 0 }
}
`;
