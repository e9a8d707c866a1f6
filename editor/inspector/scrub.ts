import type { ParamDecl } from '../../src/graph/schema.ts';

export type Range = Pick<ParamDecl, 'type' | 'min' | 'above' | 'max'>;

const PIXELS_PER_RANGE = 200;
const PIXELS_PER_WHOLE = 8;
const PIXELS_PER_DECADE = 300;

/** The value that a drag of some pixels makes of `start`: a round number within the range. */
export function scrubbed(
  { type, min = -Infinity, above, max = Infinity }: Range,
  start: number,
  pixels: number,
): number {
  const clamp = (value: number): number => Math.min(max, Math.max(min, value));
  if (type === 'int') {
    const value = Math.round(start + pixels * Math.max(1 / PIXELS_PER_WHOLE, Math.abs(start) / 400));
    return clamp(Math.max(value, Math.floor(above ?? -Infinity) + 1));
  }
  // What may not reach its bound, such as a radius or a tolerance, nears it by ratios.
  if (above !== undefined && start > above) {
    const excess = (start - above) * 10 ** (pixels / PIXELS_PER_DECADE);
    return clamp(Number((above + Number(excess.toPrecision(3))).toPrecision(12)));
  }
  const size = 10 ** Math.floor(Math.log10(Math.abs(start) || 1));
  const step = Math.min((max - min) / PIXELS_PER_RANGE || size, Number.isFinite(max - min) ? Infinity : size / 25);
  const grain = 10 ** Math.floor(Math.log10(Number.isInteger(pixels) ? step : step / 10));
  return clamp(Number((Math.round((start + pixels * step) / grain) * grain).toPrecision(12)));
}
