import type { Constant } from './slots.ts';

/** Short enough for a narrow field. */
export function numberText(value: number, digits = 6): string {
  const rounded = Number.isInteger(value) ? value : Number(value.toPrecision(digits));
  const size = Math.abs(rounded);
  return size !== 0 && (size < 1e-3 || size >= 1e7) ? rounded.toExponential().replace('+', '') : String(rounded);
}

export const valueText = (value: Constant): string =>
  [value]
    .flat()
    .map((part) => (typeof part === 'number' ? numberText(part, 4) : String(part)))
    .join(', ');
