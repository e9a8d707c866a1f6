import { shortNumber, unitText } from '../quantities.ts';

export interface Axis {
  readonly label: string;
  readonly ticks: readonly number[];
  /** Without them, the first and last ticks. */
  readonly ends?: readonly [number, number];
  readonly log?: boolean;
}

export function withUnit(name: string, unit: string | undefined): string {
  return unitText(unit) ? `${name} (${unitText(unit)})` : name;
}

export function extremesOf(values: readonly number[]): [number, number] {
  return values.reduce<[number, number]>(
    ([low, high], value) => [Math.min(low, value), Math.max(high, value)],
    [Infinity, -Infinity],
  );
}

/** Round ticks that span the values. With `snug`, the axis ends at the values, and not at ticks. */
export function linearAxis(label: string, values: readonly number[], snug = false): Axis {
  let [low, high] = values.length ? extremesOf(values) : [0, 1];
  // A conserved quantity should look flat, and not show its rounding as waves.
  if (high - low <= 1e-5 * Math.abs(high)) {
    const margin = 0.01 * Math.abs(high);
    [low, high] = margin ? [low - margin, high + margin] : [0, 1];
  }
  const decade = 10 ** Math.floor(Math.log10((high - low) / 6));
  const step = decade * ([1, 2, 5].find((factor) => 6 * factor * decade >= high - low) ?? 10);
  const [down, up] = snug ? [Math.ceil, Math.floor] : [Math.floor, Math.ceil];
  const slack = snug ? -1e-6 : 1e-6;
  const [first, last] = [down(low / step + slack), up(high / step - slack)];
  const ticks = Array.from({ length: last - first + 1 }, (_, at) => Number(((first + at) * step).toPrecision(12)));
  return { label, ticks, ...(snug && { ends: [low, high] }) };
}

/** Whole powers of ten that span some positive values. */
export function logAxis(label: string, values: readonly number[]): Axis {
  const [low, high] = extremesOf(values).map(Math.log10);
  const first = Math.floor(low);
  const span = Math.max(1, Math.ceil(high) - first);
  const step = Math.ceil(span / 7);
  const ticks = Array.from({ length: Math.ceil(span / step) + 1 }, (_, at) => Number(`1e${first + at * step}`));
  return { label, ticks, log: true };
}

/** All in one notation, and with the digits that tell them apart. */
export function tickLabels({ ticks }: Axis): string[] {
  const sizes = ticks.filter(Boolean).map(Math.abs);
  const isPlain = sizes.every((size) => size >= 1e-4 && size < 1e6);
  const plain = (tick: number): string => String(Number(tick.toPrecision(8))).replace(/^-/, '−');
  const raised = (tick: number): string => {
    const [digits, power] = Number(tick.toPrecision(8)).toExponential().split('e');
    return `${digits === '1' ? '' : `${shortNumber(Number(digits), 8)}×`}${unitText(`10^${Number(power)}`)}`;
  };
  return ticks.map((tick) => (isPlain || tick === 0 ? plain(tick) : raised(tick)));
}

/** From a value to its place between two pixels. */
export function scale({ ticks, ends, log }: Axis, from: number, to: number): (value: number) => number {
  const along = log ? Math.log : (value: number): number => value;
  const [first, last] = (ends ?? [ticks[0], ticks[ticks.length - 1]]).map((end) => along(end));
  return (value) => from + ((along(value) - first) / (last - first)) * (to - from);
}
