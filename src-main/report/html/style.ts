import type { Paper } from '../document.ts';
import { Markup } from './markup.ts';

const FONT = `Inter, 'Segoe UI', 'Helvetica Neue', 'Liberation Sans', Arial, sans-serif`;
const PAPER_WIDTHS: Record<Paper, string> = { A4: '210mm', Letter: '8.5in' };

/** A CSS string that no text can break out of. */
const quoted = (text: string): string =>
  `"${text.replace(/[^\p{L}\p{N} ]/gu, (mark) => `\\${mark.codePointAt(0)?.toString(16)} `)}"`;

export const styleSheet = (paper: Paper, footer: string): Markup =>
  new Markup(`
@page {
  size: ${paper};
  margin: 14mm 16mm 17mm;
  @bottom-left { content: ${quoted(footer)}; font: 7.5pt ${FONT}; color: #566270; }
  @bottom-right { content: "Page " counter(page) " of " counter(pages); font: 7.5pt ${FONT}; color: #566270; white-space: nowrap; }
}
:root { --ink: #17212d; --navy: #16365c; --soft: #566270; --rule: #d5dbe3; color-scheme: light; }
* { box-sizing: border-box; margin: 0; }
body { font: 8.5pt/1.4 ${FONT}; color: var(--ink); text-rendering: geometricPrecision; print-color-adjust: exact; }
header { display: flex; justify-content: space-between; align-items: flex-end; gap: 8mm; padding-bottom: 3mm; border-bottom: 2pt solid var(--navy); }
header p { color: var(--soft); }
header > p { flex: none; text-align: right; font-size: 7.5pt; }
header .kind { font-size: 8pt; font-weight: 600; text-transform: uppercase; }
h1 { font-size: 20pt; line-height: 1.2; color: var(--navy); overflow-wrap: anywhere; }
h2 { margin-top: 8mm; padding-bottom: 1.5mm; font-size: 13pt; color: var(--navy); border-bottom: 1pt solid var(--navy); }
h3 { margin: 4.5mm 0 1mm; font-size: 9.5pt; font-weight: 600; }
h2, h3, .note, figure:has(+ .whole) { break-after: avoid; }
h3 small { margin-left: 1mm; font-size: 8pt; font-weight: 400; color: var(--soft); }
.first h2 { position: absolute; clip-path: inset(50%); margin: 0; }
.note { margin-bottom: 1mm; font-size: 7.5pt; color: var(--soft); }
.pair { display: grid; grid-template-columns: repeat(2, minmax(0, 1fr)); gap: 8mm; }
.pair, figure, tr, li, .whole, .headlines, .caution { break-inside: avoid; }
.headlines { display: grid; grid-auto-flow: column; grid-auto-columns: 1fr; gap: 2.5mm; margin-top: 4mm; }
.headlines .note { margin: 0; }
.headlines div { padding: 2.5mm 3mm; background: #f0f3f7; border-radius: 1mm; }
.headlines dt { font-weight: 600; }
.headlines .figure { font-size: calc(13pt * var(--fit, 1)); font-weight: 600; color: var(--navy); white-space: nowrap; }
.headlines small { font-size: 7.5pt; font-weight: 400; color: var(--soft); }
ul { padding-left: 4mm; }
li { margin-bottom: 0.5mm; overflow-wrap: anywhere; }
.caution { margin-top: 4mm; padding: 2mm 3mm; border: 0.5pt solid #b97a12; border-left-width: 3pt; }
.caution h3 { margin-top: 0; }
table { width: 100%; border-collapse: collapse; font-size: calc(8pt * var(--fit, 1)); }
th, td { padding: 0.24em 0 0.24em 1em; text-align: left; vertical-align: top; overflow-wrap: break-word; }
th:first-child, td:first-child { padding-left: 0; }
.number + :not(.number) { padding-left: 2em; }
th { vertical-align: bottom; font-size: 0.94em; line-height: 1.25; font-weight: 600; color: var(--soft); border-bottom: 0.75pt solid var(--soft); }
th span { display: block; font-weight: 400; }
td { border-bottom: 0.5pt solid var(--rule); }
td.long { overflow-wrap: anywhere; min-width: 28mm; }
.number { text-align: right; font-variant-numeric: tabular-nums; }
td.number { white-space: nowrap; }
.total { break-before: avoid; }
.total td { font-weight: 600; border-top: 0.75pt solid var(--soft); border-bottom: none; }
.chart { display: block; width: 100%; }
.chart text { font-size: 9.5px; fill: var(--soft); }
.chart .figure { font-weight: 600; fill: var(--ink); stroke: #fff; stroke-width: 3; paint-order: stroke; }
.grid { stroke: var(--rule); stroke-width: 0.6; }
.zero { stroke: var(--soft); stroke-width: 0.8; }
.bar { stroke: var(--navy); stroke-width: 0.4; }
.break { stroke: #fff; stroke-width: 2.5; }
.line { fill: none; stroke-width: 1.8; stroke-linejoin: round; }
.legend { display: flex; flex-wrap: wrap; gap: 0 3mm; font-size: 7.5pt; color: var(--soft); }
.legend svg { width: 18px; height: 8px; margin-right: 1mm; }
figcaption { text-align: center; font-size: 7.5pt; color: var(--soft); }
@media print {
  .first { break-after: page; }
  .first + section h2 { margin-top: 0; }
}
@media screen {
  html { background: #e4e8ed; }
  body { width: ${PAPER_WIDTHS[paper]}; margin: 6mm auto; padding: 14mm 16mm; background: #fff; box-shadow: 0 1px 6px #0003; }
}
@media screen and (prefers-color-scheme: dark) {
  html { background: #262b34; }
}
`);
