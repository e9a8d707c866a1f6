import { type Axis, linearAxis, scale, tickLabels } from './axes.ts';
import { LINE_HEIGHT, PRINT, svgFile, tenths, text, widthOf, wrapped } from './markup.ts';

export interface Cell {
  /** A data URL. */
  readonly picture?: string;
  /** It stands under the picture, or in its place. */
  readonly remark?: string;
}

export interface ColourBar {
  readonly label: string;
  /** Evenly spaced CSS colours. */
  readonly stops: readonly string[];
  readonly range: readonly [number, number];
}

export interface PictureGrid {
  readonly columns: readonly string[];
  readonly rows: readonly { readonly name: string; readonly cells: readonly Cell[] }[];
  /** A picture's height over its width. */
  readonly aspect: number;
  readonly bars: readonly ColourBar[];
}

const [CELL_WIDTH, WIDEST_NAME, GAP] = [200, 150, 4];
const BAR = { width: 300, height: 12 };

const lines = (x: number, top: number, all: readonly string[], anchor?: string): string[] =>
  all.map((line, row) => text(x, top + 13.5 + row * LINE_HEIGHT, line, anchor));

function colourBar({ label, stops, range }: ColourBar, left: number, top: number): string[] {
  const axis: Axis = linearAxis(label, range, true);
  const [toX, labels] = [scale(axis, left, left + BAR.width), tickLabels(axis)];
  const stride = Math.ceil((labels.length * (Math.max(...labels.map(widthOf)) + 8)) / BAR.width);
  // Named by its colours, since figures may share a page.
  const id = `ramp-${stops.join('').replace(/\W/g, '')}`;
  const ramp = stops.map((colour, at) => `<stop offset="${at / (stops.length - 1)}" stop-color="${colour}"/>`);
  const foot = top + BAR.height;
  return [
    `<linearGradient id="${id}">${ramp.join('')}</linearGradient>`,
    `<rect x="${left}" y="${top}" width="${BAR.width}" height="${BAR.height}" fill="url(#${id})" stroke="${PRINT.ink}" stroke-width="0.6"/>`,
    ...axis.ticks.map((tick) => `<path d="M${tenths(toX(tick))} ${foot}v4" stroke="${PRINT.ink}" stroke-width="0.6"/>`),
    ...axis.ticks.flatMap((tick, at) => (at % stride ? [] : [text(toX(tick), foot + 17, labels[at])])),
    text(left + BAR.width + 12, foot - 1, label, 'start'),
  ];
}

export function pictureGridSvg(title: string, { columns, rows, aspect, bars }: PictureGrid): string {
  const names = rows.map(({ name }) => wrapped(name, WIDEST_NAME));
  const left = Math.ceil(Math.max(...names.flat().map(widthOf))) + 14;
  const height = Math.round(CELL_WIDTH * aspect);
  const xOf = (column: number): number => left + column * (CELL_WIDTH + GAP);
  const parts = columns.flatMap((heading, column) => lines(xOf(column) + CELL_WIDTH / 2, 2, [heading]));
  let top = LINE_HEIGHT + 6;
  for (const [row, { cells }] of rows.entries()) {
    const middle = (count: number): number => top + Math.max(0, height - count * LINE_HEIGHT) / 2;
    parts.push(...lines(left - 10, middle(names[row].length), names[row], 'end'));
    let depth = Math.max(height, names[row].length * LINE_HEIGHT);
    for (const [column, { picture, remark }] of cells.entries()) {
      const box = `x="${xOf(column)}" y="${top}" width="${CELL_WIDTH}" height="${height}"`;
      const words = remark ? wrapped(remark, CELL_WIDTH) : [];
      parts.push(picture ? `<image ${box} xlink:href="${picture}"/>` : `<rect ${box} fill="#f1f1f1"/>`);
      parts.push(...lines(xOf(column) + CELL_WIDTH / 2, picture ? top + height : middle(words.length), words));
      if (picture) depth = Math.max(depth, height + words.length * LINE_HEIGHT);
    }
    top += depth + GAP;
  }
  for (const bar of bars) {
    parts.push(...colourBar(bar, left, top + 8));
    top += 46;
  }
  const widest = Math.max(xOf(columns.length), ...bars.map(({ label }) => left + BAR.width + 16 + widthOf(label)));
  return svgFile(title, widest, top, parts);
}
