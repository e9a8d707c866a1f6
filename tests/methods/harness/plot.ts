export interface Series {
  readonly name: string;
  readonly points: readonly (readonly [number, number])[];
  /** A band's points go round its outline. */
  readonly style: 'line' | 'dashed' | 'dots' | 'band';
}

export interface Axis {
  readonly label: string;
  /** The first and last are the ends of the axis. */
  readonly ticks: readonly number[];
}

export interface Plot {
  readonly x: Axis;
  readonly y: Axis;
  readonly series?: readonly Series[];
}

const [WIDTH, HEIGHT] = [820, 400];
const FRAME = { left: 64, right: 590, top: 16, bottom: 348 };
/** Okabe and Ito's colours, which colour-blind readers can tell apart. */
const COLOURS = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9'];

const escaped = (words: string) => words.replace(/[<>&]/g, (sign) => `&#${sign.charCodeAt(0)};`);
const text = (x: number, y: number, words: string, more = 'text-anchor="middle"') =>
  `<text x="${x}" y="${y}" ${more}>${escaped(words)}</text>`;

function scale({ ticks }: Axis, from: number, to: number): (value: number) => number {
  const [first, last] = [ticks[0], ticks[ticks.length - 1]];
  return (value) => Number((from + ((value - first) / (last - first)) * (to - from)).toFixed(1));
}

function mark(style: Series['style'], pixels: number[][], colour: string): string {
  if (style === 'dots') return pixels.map(([x, y]) => `<circle cx="${x}" cy="${y}" r="3.5"/>`).join('');
  if (style === 'band') return `<polygon points="${pixels.join(' ')}" fill="#888" fill-opacity="0.18"/>`;
  const dashes = style === 'dashed' ? ' stroke-dasharray="5 4"' : '';
  return `<polyline points="${pixels.join(' ')}" fill="none" stroke="${colour}" stroke-width="1.6"${dashes}/>`;
}

function legendEntry({ name, style }: Series, row: number, colour: string): string {
  const [x, y] = [FRAME.right + 16, FRAME.top + 12 + 22 * row];
  const line = [0, 26].map((dx) => [x + dx, y]);
  const box = [...line.map(([at]) => [at, y - 6]), ...line.toReversed().map(([at]) => [at, y + 6])];
  const pixels = { line, dashed: line, dots: [[x + 13, y]], band: box }[style];
  return mark(style, pixels, colour) + text(x + 34, y + 4, name, 'text-anchor="start"');
}

export function plotSvg(title: string, { x, y, series = [] }: Plot): string {
  const { left, right, top, bottom } = FRAME;
  const [toX, toY] = [scale(x, left, right), scale(y, bottom, top)];
  const lines = series.filter(({ style }) => style === 'line' || style === 'dashed');
  const colourOf = (item: Series) => COLOURS[lines.indexOf(item) % COLOURS.length];
  const drawn = (item: Series) =>
    mark(
      item.style,
      item.points.map(([a, b]) => [toX(a), toY(b)]),
      colourOf(item),
    );
  const frame = `x="${left}" y="${top}" width="${right - left}" height="${bottom - top}"`;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${HEIGHT}" viewBox="0 0 ${WIDTH} ${HEIGHT}" font-family="sans-serif" font-size="13">`,
    `<title>${escaped(title)}</title>`,
    `<rect width="${WIDTH}" height="${HEIGHT}" fill="#fff"/>`,
    `<clipPath id="frame"><rect ${frame}/></clipPath>`,
    ...x.ticks.map((tick) => `<path d="M${toX(tick)} ${top}V${bottom}" stroke="#e4e4e4"/>`),
    ...y.ticks.map((tick) => `<path d="M${left} ${toY(tick)}H${right}" stroke="#e4e4e4"/>`),
    ...x.ticks.map((tick) => text(toX(tick), bottom + 18, String(tick))),
    ...y.ticks.map((tick) => text(left - 8, toY(tick) + 4, String(tick), 'text-anchor="end"')),
    text((left + right) / 2, HEIGHT - 12, x.label),
    text(-(top + bottom) / 2, 18, y.label, 'text-anchor="middle" transform="rotate(-90)"'),
    `<g clip-path="url(#frame)">\n${series.map(drawn).join('\n')}\n</g>`,
    `<rect ${frame} fill="none" stroke="#444"/>`,
    ...series.map((item, row) => legendEntry(item, row, colourOf(item))),
    '</svg>\n',
  ].join('\n');
}
