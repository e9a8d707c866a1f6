import { type Axis, scale, tickLabels } from './axes.ts';
import { LINE_HEIGHT, PRINT, svgFile, type Theme, tenths, text, widthOf, wrapped } from './markup.ts';

export type Point = readonly [number, number];

export interface Series {
  readonly name: string;
  readonly points: readonly Point[];
  /** A band's points go round its outline. A marked line has dashes and a symbol of its own, so it is known in grey too. */
  readonly style: 'line' | 'dashed' | 'dots' | 'band' | 'marked' | 'guide';
  /** Picks its colour, dashes and symbol. Without it, its place among its kind does. */
  readonly look?: number;
  /** Its last point gets a cross. */
  readonly crossed?: boolean;
}

export interface Plot {
  readonly x: Axis;
  readonly y: Axis;
  readonly series?: readonly Series[];
  /** A line across the plot, at some x. */
  readonly event?: { readonly name: string; readonly at: number };
}

/** The height leaves out the legend, which goes below. */
export interface Sheet {
  readonly width?: number;
  readonly height?: number;
  readonly theme?: Theme;
}

const DASHES = ['none', '7 3', '2 2.5', '9 3 2 3', '13 4'];
/** Circle, square, triangle, diamond, and the triangle upside down and sideways. */
const SYMBOLS = [
  'm-3.4 0a3.4 3.4 0 1 0 6.8 0a3.4 3.4 0 1 0-6.8 0',
  'm-3-3h6v6h-6',
  'm0-4.2l4 7h-8',
  'm0-4.2l4.2 4.2l-4.2 4.2l-4.2-4.2',
  'm0 4.2l4-7h-8',
  'm4.2 0l-7 4v-8',
];
const MOST_SYMBOLS = 10;
const SAMPLE_WIDTH = 40;
/** In pixels. Programs disagree on coordinates that are very far off the page. */
const FARTHEST = 1e5;

function stroke({ style }: Series, look: number, pixels: readonly Point[], theme: Theme): string {
  const points = `points="${pixels.join(' ')}"`;
  if (style === 'dots') return pixels.map(([x, y]) => `<circle cx="${x}" cy="${y}" r="3.5"/>`).join('');
  if (style === 'band') return `<polygon ${points} fill="#888" fill-opacity="0.18"/>`;
  const dashes = { line: 'none', dashed: '5 4', marked: DASHES[look % 5], guide: DASHES[1 + (look % 4)] }[style];
  const [colour, width] = style === 'guide' ? ['#888', 1] : [theme.colours[look % theme.colours.length], 1.6];
  return `<polyline ${points} fill="none" stroke="${colour}" stroke-width="${width}" stroke-linejoin="round" stroke-dasharray="${dashes}"/>`;
}

function symbols({ style }: Series, look: number, pixels: readonly Point[], theme: Theme): string {
  if (style !== 'marked' || pixels.length === 0) return '';
  // Each look marks other points, so that equal curves both show.
  const stride = Math.ceil(pixels.length / MOST_SYMBOLS);
  const chosen = pixels.filter((_, at) => at % stride === Math.floor(0.618 * look * stride) % stride);
  const outlines = chosen.map(([x, y]) => `M${x} ${y}${SYMBOLS[look % SYMBOLS.length]}z`).join('');
  const colour = theme.colours[look % theme.colours.length];
  return `<path d="${outlines}" fill="${look % 2 ? theme.paper : colour}" stroke="${colour}" stroke-width="1.2"/>`;
}

const cross = ([x, y]: Point, { ink }: Theme): string =>
  `<path d="M${x} ${y}m-5-5l10 10m0-10l-10 10" stroke="${ink}" stroke-width="2"/>`;

/** Entries follow each other like words. It gives the y at which it ends. */
function legend(entries: readonly [Series, number][], [left, top]: Point, right: number, theme: Theme) {
  let [x, y, bottom] = [left, top, top];
  const parts = entries.flatMap(([item, look]) => {
    const lines = wrapped(item.name, right - left - SAMPLE_WIDTH);
    const width = SAMPLE_WIDTH + Math.max(...lines.map(widthOf));
    if (x > left && x + width > right) [x, y] = [left, bottom];
    const [from, middle] = [x, y + LINE_HEIGHT / 2];
    const at = (dx: number, dy = 0): Point => [tenths(from + dx), middle + dy];
    const box = [at(0, -6), at(30, -6), at(30, 6), at(0, 6)];
    const sample = item.style === 'band' ? box : item.style === 'dots' ? [at(15)] : [at(0), at(30)];
    x += width + 16;
    bottom = Math.max(bottom, y + lines.length * LINE_HEIGHT);
    return [
      stroke(item, look, sample, theme) + symbols(item, look, [at(15)], theme),
      item.crossed ? cross(at(30), theme) : '',
      ...lines.map((line, row) => text(from + SAMPLE_WIDTH, middle + 4.5 + row * LINE_HEIGHT, line, 'start')),
    ];
  });
  return { parts, bottom };
}

function withLooks(series: readonly Series[]): [Series, number][] {
  const kindOf = ({ style }: Series): string => (style === 'dashed' || style === 'marked' ? 'line' : style);
  return series.map((item) => [
    item,
    item.look ?? series.filter((other) => kindOf(other) === kindOf(item)).indexOf(item),
  ]);
}

export function plotSvg(
  title: string,
  { x, y, series = [], event }: Plot,
  { width = 640, height = 380, theme = PRINT }: Sheet = {},
): string {
  const [xLabels, yLabels] = [tickLabels(x), tickLabels(y)];
  const [top, bottom, right] = [event ? 24 : 12, height - 48, width - 20];
  const yName = wrapped(y.label, bottom - top);
  const left = Math.ceil(18 + yName.length * LINE_HEIGHT + Math.max(...yLabels.map(widthOf)));
  const [toX, toY] = [scale(x, left, right), scale(y, bottom, top)];
  const within = (value: number, low: number, high: number): number => tenths(Math.min(Math.max(value, low), high));
  const curves = withLooks(series).map(([item, look]) => {
    const pixels = item.points.map(([a, b]): Point => [tenths(toX(a)), within(toY(b), -FARTHEST, FARTHEST)]);
    return { item, look, pixels };
  });
  const isInside = ([a, b]: Point): boolean => a >= left && a <= right && b >= top && b <= bottom;
  const box = (margin: number): string =>
    `x="${left - margin}" y="${top - margin}" width="${right - left + 2 * margin}" height="${bottom - top + 2 * margin}"`;
  // Plots that share a page share this name only if they share the frame.
  const clip = `frame-${left}-${top}-${right}-${bottom}`;
  const key = legend(withLooks(series), [left, height], right, theme);
  const parts = [
    `<clipPath id="${clip}"><rect ${box(1)}/></clipPath>`,
    ...x.ticks.map((tick) => `<path d="M${tenths(toX(tick))} ${top}V${bottom}" stroke="${theme.grid}"/>`),
    ...y.ticks.map((tick) => `<path d="M${left} ${tenths(toY(tick))}H${right}" stroke="${theme.grid}"/>`),
    ...x.ticks.map((tick, at) => text(toX(tick), bottom + 18, xLabels[at])),
    ...y.ticks.map((tick, at) => text(left - 7, toY(tick) + 4.5, yLabels[at], 'end')),
    text((left + right) / 2, height - 11, x.label),
    ...yName.map((line, row) =>
      text(-(top + bottom) / 2, 16 + row * LINE_HEIGHT, line, 'middle', 'transform="rotate(-90)"'),
    ),
    `<rect ${box(0)} fill="none" stroke="${theme.ink}" stroke-width="0.8"/>`,
    event
      ? `<path d="M${tenths(toX(event.at))} ${top - 4}V${bottom}" stroke="${theme.ink}" stroke-dasharray="3 3"/>`
      : '',
    event ? text(toX(event.at), top - 9, event.name) : '',
    `<g clip-path="url(#${clip})">`,
    ...curves.map(({ item, look, pixels }) => stroke(item, look, pixels, theme)),
    '</g>',
    ...curves.map(({ item, look, pixels }) => symbols(item, look, pixels.filter(isInside), theme)),
    ...curves.flatMap(({ item, pixels }) =>
      item.crossed ? pixels.slice(-1).map(([a, b]) => cross([a, within(b, top, bottom)], theme)) : [],
    ),
    ...key.parts,
  ];
  return svgFile(title, width, key.bottom + 8, parts.filter(Boolean), theme);
}
