import type { Block, Cell, Headlines, Paper, Report, Table } from '../document.ts';
import type { Formats } from '../formats.ts';
import { sumOf } from '../sections/columns.ts';
import { renderChart } from './charts.ts';
import { type Markup, markup } from './markup.ts';
import { styleSheet } from './style.ts';

/** Of a chart, in CSS pixels. */
const [FULL_WIDTH, HALF_WIDTH] = [672, 321];
/** A table of up to this many rows is never split between pages. */
const SHORT_TABLE = 16;
/** Nor is a list of up to this many lines. */
const SHORT_LIST = 6;
/** Text with a word this long may be broken anywhere, rather than push the table off the page. */
const LONG_WORD = /\S{24}/;
/** The width of a figure's character at full size, and what a table keeps for its text, as a share of its width. */
const [DIGIT_PX, TEXT_SHARE] = [6.4, 0.24];
const CELL_PADDING_PX = 11;
/** Characters that a headline holds at full size. */
const HEADLINE_LENGTH = 14;
const FOOTER_NAME_LENGTH = 60;

/** Keeps columns as narrow as their figures. */
function withUnitBelow(heading: string): Markup {
  const [, name = heading, unit] = /^(.+) (\(.+\))$/.exec(heading) ?? [];
  return markup`${name}${unit && markup` <span>${unit}</span>`}`;
}

/** Smaller type where long figures, as of a book in yen, would not fit otherwise. */
const shrunk = (room: number, needed: number): Markup | false =>
  needed > room && markup` style="--fit: ${room / needed}"`;

function renderTable(
  { title, note, columns, rows, total, rowDecimals }: Table,
  width: number,
  formats: Formats,
): Markup {
  const isRight = columns.map(({ decimals, isDate }) => decimals !== undefined || isDate === true);
  const textOf = (cell: Cell, column: number, decimals = columns[column].decimals): string => {
    if (typeof cell !== 'string') return formats.number(cell, decimals);
    return columns[column].isDate ? formats.date(cell, 'medium') : cell;
  };
  const body = rows.map((row, i) => row.map((cell, column) => textOf(cell, column, rowDecimals?.[i])));
  const foot = total?.map((cell, column) => textOf(cell ?? '', column));
  const figuresWidth = sumOf(
    [...columns.keys()].filter((column) => isRight[column]),
    (column) => CELL_PADDING_PX + DIGIT_PX * Math.max(...[...body, foot].map((row) => row?.[column].length ?? 0)),
  );
  const renderCell = (text: string, column: number): Markup => {
    if (isRight[column]) return markup`<td class="number">${text}</td>`;
    return LONG_WORD.test(text) ? markup`<td class="long">${text}</td>` : markup`<td>${text}</td>`;
  };
  // Tables side by side keep their headings on one line, so that their rows are level.
  const headings = columns.map(
    ({ heading }, column) =>
      markup`<th scope="col"${isRight[column] && markup` class="number"`}>${width === FULL_WIDTH ? withUnitBelow(heading) : heading}</th>`,
  );
  return markup`
    <div${rows.length <= SHORT_TABLE && markup` class="whole"`}>
      <h3>${title}</h3>
      ${note && markup`<p class="note">${note}</p>`}
      <table${shrunk(width * (1 - TEXT_SHARE), figuresWidth)}>
        <thead><tr>${headings}</tr></thead>
        <tbody>
          ${body.map((row) => markup`<tr>${row.map(renderCell)}</tr>\n`)}
          ${foot && markup`<tr class="total">${foot.map(renderCell)}</tr>`}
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
  const longest = Math.max(...figures.map(({ figure, decimals }) => formats.number(figure, decimals).length));
  return markup`<dl class="headlines"${shrunk(HEADLINE_LENGTH, longest)}>${cards}</dl>`;
}

function renderBlock(block: Block, width: number, formats: Formats): Markup {
  switch (block.kind) {
    case 'table':
      return renderTable(block, width, formats);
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
