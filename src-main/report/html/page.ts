import type { Block, Cell, Headlines, Paper, Report, Table } from '../document.ts';
import type { Formats } from '../formats.ts';
import { renderChart } from './charts.ts';
import { type Markup, markup } from './markup.ts';
import { styleSheet } from './style.ts';

/** Of a chart, in CSS pixels. */
const [FULL_WIDTH, HALF_WIDTH] = [672, 321];
/** A table of up to this many rows is never split between pages. */
const SHORT_TABLE = 16;
/** Text with a word this long may be broken anywhere, rather than push the table off the page. */
const LONG_WORD = /\S{24}/;
/** Nor is a list of up to this many lines. */
const SHORT_LIST = 6;
const FOOTER_NAME_LENGTH = 60;

/** Keeps columns as narrow as their figures. */
function withUnitBelow(heading: string): Markup {
  const [, name = heading, unit] = /^(.+) (\(.+\))$/.exec(heading) ?? [];
  return markup`${name}${unit && markup` <span>${unit}</span>`}`;
}

function renderTable({ title, note, columns, rows, total, rowDecimals }: Table, formats: Formats): Markup {
  const isNumber = columns.map(({ decimals }) => decimals !== undefined);
  const renderCell = (cell: Cell, column: number, decimals = columns[column].decimals): Markup => {
    const text = typeof cell === 'string' ? cell : formats.number(cell, decimals);
    if (isNumber[column]) return markup`<td class="number">${text}</td>`;
    return LONG_WORD.test(text) ? markup`<td class="long">${text}</td>` : markup`<td>${text}</td>`;
  };
  const headings = columns.map(
    ({ heading }, column) =>
      markup`<th scope="col"${isNumber[column] && markup` class="number"`}>${withUnitBelow(heading)}</th>`,
  );
  return markup`
    <div${rows.length <= SHORT_TABLE && markup` class="whole"`}>
      <h3>${title}</h3>
      ${note && markup`<p class="note">${note}</p>`}
      <table>
        <thead><tr>${headings}</tr></thead>
        <tbody>
          ${rows.map((row, i) => markup`<tr>${row.map((cell, column) => renderCell(cell, column, rowDecimals?.[i]))}</tr>\n`)}
          ${total && markup`<tr class="total">${total.map((cell, column) => renderCell(cell ?? '', column))}</tr>`}
        </tbody>
      </table>
    </div>`;
}

function renderHeadlines({ figures }: Headlines, formats: Formats): Markup {
  const cards = figures.map(
    ({ label, figure, decimals, unit, note }) => markup`
      <div>
        <dt>${label} <small>${unit}</small></dt>
        <dd class="figure">${formats.number(figure, decimals)}</dd>
        <dd class="note">${note}</dd>
      </div>`,
  );
  return markup`<dl class="headlines">${cards}</dl>`;
}

function renderBlock(block: Block, width: number, formats: Formats): Markup {
  switch (block.kind) {
    case 'table':
      return renderTable(block, formats);
    case 'headlines':
      return renderHeadlines(block, formats);
    case 'chart':
      return renderChart(block, width, formats);
    case 'pair':
      return markup`<div class="pair">${block.blocks.map((half) => renderBlock(half, HALF_WIDTH, formats))}</div>`;
    case 'notes':
      return markup`
        <div${block.isCaution ? markup` class="caution"` : block.lines.length <= SHORT_LIST && markup` class="whole"`}>
          <h3>${block.title}</h3>
          <ul>${block.lines.map((line) => markup`<li>${line}</li>`)}</ul>
        </div>`;
  }
}

/** One file that needs nothing else: no scripts, fonts or images. */
export function renderHtml(report: Report, paper: Paper, formats: Formats): string {
  const asOf = formats.date(report.asOf);
  const sections = report.sections.map(
    ({ title, blocks }, i) => markup`
      <section${i === 0 && markup` class="first"`}>
        <h2>${title}</h2>
        ${blocks.map((block) => renderBlock(block, FULL_WIDTH, formats))}
      </section>`,
  );
  const footer = `${report.portfolio.slice(0, FOOTER_NAME_LENGTH)} · Risk summary as of ${asOf}`;
  return markup`<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8">
    <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
    <title>Risk summary: ${report.portfolio}, ${report.asOf}</title>
    <style>${styleSheet(paper, footer)}</style>
  </head>
  <body>
    <header>
      <div><p class="kind">Risk summary</p><h1>${report.portfolio}</h1><p>As of ${asOf}</p></div>
      <p>${report.provenance.map((line) => markup`${line}<br>`)}</p>
    </header>
    <main>${sections}</main>
  </body>
</html>
`.text;
}
