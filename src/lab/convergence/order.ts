import { shortNumber } from '../../io/quantities.ts';

/** A probe's value at one level of refinement. `size` is the cell or the step, in any unit. */
export interface Sample {
  readonly size: number;
  readonly value: number;
  readonly exact?: number;
}

export type Verdict = 'converges' | 'oscillates' | 'diverges' | 'rounding';

export interface Estimate {
  readonly verdict: Verdict;
  /** Of the finest levels that rounding does not blur. Only values that converge have one. */
  readonly order?: number;
  /** By Richardson's extrapolation, where no exact value is known. */
  readonly limit?: number;
  /** For each sample: its distance from the exact value or the limit, and the order seen in reaching it. */
  readonly errors: readonly (number | undefined)[];
  readonly orders: readonly (number | undefined)[];
  /** The verdict in a few sentences. */
  readonly summary: string;
}

/** Sixteen units in the last place of single precision: probes are sums, after many steps. */
const ROUNDING = 16 * 2 ** -23;
/** Below this, the limit would lie tens of differences away, and means nothing. */
const LEAST_ORDER = 0.1;
/** Orders that differ by more than this from level to level have not settled. */
const SETTLED = 0.3;
const HIGHEST_LIKELY_ORDER = 6;

/** The p for which value = limit + C size^p passes through three samples whose values move one way. */
function orderThrough([a, b, c]: readonly Sample[]): number {
  const [coarse, fine] = [Math.log(a.size / b.size), Math.log(b.size / c.size)];
  const wanted = (a.value - b.value) / (b.value - c.value);
  // The ratio of the two differences rises with p, so there is one root.
  const ratioAt = (p: number): number => (p === 0 ? coarse / fine : Math.expm1(p * coarse) / -Math.expm1(-p * fine));
  let [low, high] = [-100, 100];
  for (let pass = 0; pass < 60; pass++) {
    const middle = (low + high) / 2;
    if (ratioAt(middle) < wanted) low = middle;
    else high = middle;
  }
  return (low + high) / 2;
}

/** What the two or three samples that end at one level show. */
interface Trend {
  readonly verdict: Verdict;
  readonly order?: number;
}

const isBlurred = (a: number, b: number): boolean => Math.abs(a - b) <= ROUNDING * Math.max(Math.abs(a), Math.abs(b));
const trendOf = (order: number): Trend => ({ verdict: order < LEAST_ORDER ? 'diverges' : 'converges', order });

/** `coarse` and `fine` are two gaps that should shrink: errors, or differences between levels. */
function judge(coarse: [number, number], fine: [number, number], order: () => number): Trend {
  if (isBlurred(...fine)) return { verdict: 'rounding' };
  if (isBlurred(...coarse)) return { verdict: 'diverges' };
  return coarse[0] > coarse[1] === fine[0] > fine[1] ? trendOf(order()) : { verdict: 'oscillates' };
}

function byDifferences([a, b, c]: readonly Sample[]): Trend {
  return judge([a.value, b.value], [b.value, c.value], () => orderThrough([a, b, c]));
}

function byErrors([a, b]: readonly Sample[]): Trend {
  const [coarse, fine] = [a, b].map(({ value, exact }): [number, number] => [value, exact as number]);
  const order = (): number => Math.log((coarse[0] - coarse[1]) / (fine[0] - fine[1])) / Math.log(a.size / b.size);
  return judge(coarse, fine, order);
}

/** Three or more samples, coarsest first. Either all have an exact value, or none. */
export function estimateOrder(samples: readonly Sample[]): Estimate {
  const isKnown = samples[0].exact !== undefined;
  const [span, trendIn] = isKnown ? [2, byErrors] : [3, byDifferences];
  const trends = samples.map((_, at) => (at + 1 < span ? undefined : trendIn(samples.slice(at + 1 - span, at + 1))));
  const clear = trends.findLastIndex((trend) => trend && trend.verdict !== 'rounding');
  const at = trends[clear]?.verdict === 'converges' ? clear : samples.length - 1;
  const { verdict, order: seen } = trends[at] as Trend;
  const order = verdict === 'converges' ? seen : undefined;
  const [before, last] = [samples[at - 1], samples[at]];
  const limit =
    order === undefined || isKnown
      ? undefined
      : last.value + (last.value - before.value) / ((before.size / last.size) ** order - 1);
  const errors = samples.map(({ value, exact = limit }) => (exact === undefined ? undefined : Math.abs(value - exact)));
  const sentences =
    order === undefined
      ? [(isKnown ? ABOUT_ERRORS : ABOUT_VALUES)[verdict as keyof typeof ABOUT_VALUES], isKnown && otherLimit(samples)]
      : [
          `The observed order is ${order.toFixed(2)}${limit === undefined ? '' : `, and the values tend to ${shortNumber(limit, 6)}`}.`,
          caution(order, trends[at - 1]),
          at < samples.length - 1 && 'The finest levels are down to rounding, and do not count.',
        ];
  const orders = trends.map((trend) => trend?.order);
  return { verdict, order, limit, errors, orders, summary: sentences.filter(Boolean).join(' ') };
}

const ABOUT_VALUES = {
  oscillates:
    'The values oscillate, so they have no order. The levels may be too coarse, or the probe noisy: try finer ones, or an earlier frame.',
  diverges:
    'The values do not converge: their differences do not shrink as a power of the refinement. Try finer levels, or an earlier frame.',
  rounding:
    'The finest values differ only by rounding, so no order can be seen. The probe does not depend on this parameter, or needs coarser levels.',
};

const ABOUT_ERRORS = {
  oscillates: 'The error changes sign between the finest levels, so it has no order yet. Try finer ones.',
  diverges: 'The values do not converge to the exact one: the error does not shrink.',
  rounding:
    'The finest value differs from the exact one only by rounding, so no order can be seen. Try coarser levels.',
};

/** Where the values go by themselves, if that is not where they should. */
function otherLimit(samples: readonly Sample[]): string | undefined {
  const { limit, order, errors } = estimateOrder(samples.map(({ size, value }) => ({ size, value })));
  const { exact } = samples[samples.length - 1];
  if (limit === undefined || Math.abs(limit - (exact as number)) <= (errors.at(-1) as number)) return undefined;
  return `By themselves they tend to ${shortNumber(limit, 6)}, with order ${order?.toFixed(2)}.`;
}

function caution(order: number, coarser: Trend | undefined): string | undefined {
  if (order > HIGHEST_LIKELY_ORDER) return 'So high an order is probably chance: add a level.';
  if (!coarser) return 'A fourth level would test that.';
  if (coarser.order === undefined) return 'The coarser levels show no order, so it has not settled.';
  if (Math.abs(coarser.order - order) <= SETTLED) return undefined;
  return `It has not settled: the coarser levels give ${coarser.order.toFixed(2)}.`;
}
