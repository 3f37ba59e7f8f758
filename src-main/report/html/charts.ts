import type { Chart } from '../document.ts';
import type { Formats } from '../formats.ts';
import { type Markup, markup } from './markup.ts';

type Shaped<Shape> = Chart & { shape: Shape };

/** Far apart in lightness, so that they stay distinct in grey. Lines differ in their dashes too. */
const FILLS = ['#16365c', '#e9b04b', '#5b88b8', '#dde5ee'];
const STROKES = ['#16365c', '#b97a12', '#5b88b8'];
const DASHES = ['none', '6 3', '1.5 3'];

const HEIGHT = 176;
const [LEFT, RIGHT, TOP, BOTTOM] = [46, 12, 14, 22];

/** Up to about seven round marks that span the figures. */
export function niceTicks(least: number, most: number): number[] {
  if (least === most) return least === 0 ? [0, 1] : niceTicks(Math.min(least, 0), Math.max(most, 0));
  const rough = (most - least) / 6;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 2.5, 5].find((factor) => factor * power >= rough) ?? 10);
  const first = Math.floor(least / step + 1e-9);
  return Array.from({ length: Math.ceil(most / step - 1e-9) - first + 1 }, (_, i) => (first + i) * step);
}

function scale(ticks: number[], from: number, to: number): (figure: number) => number {
  const [least, most] = [ticks[0], ticks[ticks.length - 1]];
  return (figure) => from + ((figure - least) / (most - least)) * (to - from);
}

function valueAxis(figures: number[], width: number, formats: Formats) {
  const ticks = niceTicks(Math.min(...figures), Math.max(...figures));
  const y = scale(ticks, HEIGHT - BOTTOM, TOP);
  const grid = ticks.map(
    (tick) => markup`
      <line class="${tick === 0 ? 'zero' : 'grid'}" x1="${LEFT}" x2="${width - RIGHT}" y1="${y(tick)}" y2="${y(tick)}"/>
      <text x="${LEFT - 6}" y="${y(tick) + 3}" text-anchor="end">${formats.short(tick, 5)}</text>`,
  );
  return { y, grid, floor: ticks[0] };
}

const labelBelow = (x: number, text: string): Markup =>
  markup`<text x="${x}" y="${HEIGHT - 7}" text-anchor="middle">${text}</text>`;

const bar = (x: number, width: number, from: number, to: number, fill: number): Markup =>
  markup`<rect class="bar" x="${x}" width="${width}" y="${Math.min(from, to)}" height="${Math.abs(to - from)}" fill="${FILLS[fill]}"/>`;

/** The steps are small beside the totals, so the axis starts just below them and the totals' bars are broken. */
function drawBridge({ steps }: Shaped<'bridge'>, width: number, formats: Formats): Markup {
  let level = 0;
  const spans = steps.map(({ amount, isTotal }) => ({ from: level, to: (level = isTotal ? amount : level + amount) }));
  const levels = spans.map(({ to }) => to);
  const [least, most] = [Math.min(...levels), Math.max(...levels)];
  const spread = Math.max(most - least, most / 500);
  const { y, grid, floor } = valueAxis([Math.max(least - spread / 2, 0), most + spread / 10], width, formats);
  const slot = (width - LEFT - RIGHT) / steps.length;
  const bars = steps.map(({ label, amount, isTotal }, i) => {
    const [x, top, base] = [LEFT + slot * (i + 0.18), y(spans[i].to), y(isTotal ? floor : spans[i].from)];
    return markup`
      ${bar(x, slot * 0.64, base, top, isTotal ? 0 : 1)}
      ${isTotal && floor > 0 && markup`<path class="break" d="M${x - 1} ${base - 6}l${slot * 0.64 + 2} -5"/>`}
      ${i < steps.length - 1 && markup`<path class="zero" d="M${x} ${top}h${slot}"/>`}
      <text class="figure" x="${x + slot * 0.32}" y="${Math.min(top, base) - 4}" text-anchor="middle">${formats.short(amount, isTotal ? 4 : 3)}</text>
      ${labelBelow(x + slot * 0.32, label)}`;
  });
  return markup`${grid}${bars}`;
}

function drawBars({ shape, labels, series }: Shaped<'bars' | 'stacks'>, width: number, formats: Formats): Markup {
  const isStacked = shape === 'stacks';
  const spans = labels.flatMap((_, slot) => {
    const piles = [0, 0];
    return series.map(({ figures }, fill) => {
      const side = figures[slot] < 0 ? 1 : 0;
      const from = isStacked ? piles[side] : 0;
      return { slot, fill, from, to: (piles[side] = from + figures[slot]) };
    });
  });
  const { y, grid } = valueAxis([0, ...spans.map(({ to }) => to)], width, formats);
  const slotWidth = (width - LEFT - RIGHT) / labels.length;
  const abreast = isStacked ? 1 : series.length;
  const barWidth = Math.min((slotWidth * 0.7) / abreast, 36);
  const middle = (slot: number): number => LEFT + slotWidth * (slot + 0.5);
  const bars = spans.map(
    ({ slot, fill, from, to }) =>
      from !== to && bar(middle(slot) + barWidth * ((fill % abreast) - abreast / 2), barWidth, y(from), y(to), fill),
  );
  return markup`${grid}${bars}${labels.map((label, slot) => labelBelow(middle(slot), label))}`;
}

const stroke = (line: number): Markup =>
  markup`class="line" stroke="${STROKES[line % STROKES.length]}" stroke-dasharray="${DASHES[line % DASHES.length]}"`;

function drawLines({ lines }: Shaped<'lines'>, width: number, formats: Formats): Markup {
  const [across, up] = [0, 1].map((axis) => lines.flatMap(({ points }) => points.map((point) => point[axis])));
  const { y, grid } = valueAxis(up, width, formats);
  const ticks = niceTicks(Math.min(...across), Math.max(...across));
  const x = scale(ticks, LEFT, width - RIGHT);
  const paths = lines.map(
    ({ points }, line) =>
      markup`<polyline ${stroke(line)} points="${points.map((point) => markup`${x(point[0])},${y(point[1])} `)}"/>`,
  );
  return markup`${grid}${ticks.map((tick) => labelBelow(x(tick), formats.short(tick)))}${paths}`;
}

function legend(chart: Chart): Markup[] {
  const entry = (name: string, swatch: Markup): Markup =>
    markup`<span><svg viewBox="0 0 18 8" aria-hidden="true">${swatch}</svg>${name}</span>`;
  if (chart.shape === 'bridge') return [];
  return chart.shape === 'lines'
    ? chart.lines.map(({ name }, line) => entry(name, markup`<path ${stroke(line)} d="M0 4h18"/>`))
    : chart.series.map(({ name }, fill) => entry(name, bar(9, 8, 0.5, 7.5, fill)));
}

function draw(chart: Chart, width: number, formats: Formats): Markup {
  if (chart.shape === 'bridge') return drawBridge(chart, width, formats);
  return chart.shape === 'lines' ? drawLines(chart, width, formats) : drawBars(chart, width, formats);
}

/** `width` is in CSS pixels on the page, so that the labels of every chart are of one size. */
export function renderChart(chart: Chart, width: number, formats: Formats): Markup {
  const entries = legend(chart);
  return markup`
    <figure>
      <h3>${chart.title} <small>${chart.unit}</small></h3>
      ${entries.length > 1 && markup`<div class="legend">${entries}</div>`}
      <svg class="chart" viewBox="0 0 ${width} ${HEIGHT}" role="img" aria-label="${chart.title}">${draw(chart, width, formats)}</svg>
      ${chart.shape === 'lines' && markup`<figcaption>${chart.axis}</figcaption>`}
    </figure>`;
}
