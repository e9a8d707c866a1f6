import { encodeCsv } from '../../io/export/csv.ts';
import { type Axis, extremesOf, linearAxis, logAxis, withUnit } from '../../io/plot/axes.ts';
import { type Point, plotSvg, type Series, type Sheet } from '../../io/plot/plot.ts';
import { shortNumber } from '../../io/quantities.ts';
import type { Level, Study } from './study.ts';

export const studyTitle = ({ probe, time, refinement }: Study): string =>
  `${probe} at ${shortNumber(time)} s, as ${refinement.name} is refined`;

function pointsOf({ levels }: Study, read: (level: Level) => number | undefined): Point[] {
  return levels.flatMap((level): Point[] => {
    const value = read(level);
    return value === undefined ? [] : [[level.at, value]];
  });
}

/** The error on logarithmic axes, beside lines of whole orders. With no error to show, the values themselves. */
export function studySvg(study: Study, sheet?: Sheet): string {
  const { probe, unit, order, exact, refinement } = study;
  const [low, high] = extremesOf(refinement.values);
  const margin = (high / low) ** 0.06;
  const label = withUnit(refinement.name, refinement.unit);
  const x: Axis = { label, ticks: refinement.values, ends: [low / margin, high * margin], log: true };
  const heights = (points: readonly Point[]): number[] => points.map(([, height]) => height);
  const errors = pointsOf(study, ({ error }) => error || undefined);
  if (errors.length < 2) {
    const points = pointsOf(study, ({ value }) => value);
    const y = linearAxis(withUnit(probe, unit), heights(points));
    return plotSvg(studyTitle(study), { x, y, series: [{ name: probe, points, style: 'marked' }] }, sheet);
  }
  const [[first, error], [last]] = [errors[0], errors[errors.length - 1]];
  const lower = Math.max(1, Math.floor((order ?? 1) - 0.5));
  const guides = [lower, lower + 1].map((power): Series => {
    const end: Point = [last, error * Math.min(last / first, first / last) ** power];
    return { name: `order ${power}`, points: [errors[0], end], style: 'guide' };
  });
  const name = `against the ${exact === undefined ? 'extrapolated' : 'exact'} value${order ? `: order ${order.toFixed(2)}` : ''}`;
  const y = logAxis(withUnit(`error of ${probe}`, unit), heights(errors));
  return plotSvg(studyTitle(study), { x, y, series: [...guides, { name, points: errors, style: 'marked' }] }, sheet);
}

export function studyCsv({ probe, unit, limit, refinement, exact, levels }: Study): string {
  const measured = [probe, exact === undefined ? 'extrapolated' : 'exact', 'error'].map((name) => withUnit(name, unit));
  return encodeCsv([
    [withUnit(refinement.name, refinement.unit), ...measured, 'order', 'steps', 'seconds', 'failure'],
    ...levels.map(({ at, value, exact = limit, error, order, steps, seconds, failure }) => [
      at,
      value,
      exact,
      error,
      order,
      steps,
      seconds,
      failure,
    ]),
  ]);
}

/** For people: a heading, and a row for each level. */
export function studyTable({ probe, unit, refinement, levels }: Study): string[][] {
  const short = (value: number | undefined, digits: number): string =>
    value === undefined ? '' : shortNumber(value, digits);
  return [
    [withUnit(refinement.name, refinement.unit), withUnit(probe, unit), 'error', 'order', 'steps'],
    ...levels.map(({ at, value, error, order, steps, failure }) => [
      short(at, 6),
      failure === undefined ? short(value, 7) : 'failed',
      short(error, 3),
      order?.toFixed(2) ?? '',
      String(steps ?? ''),
    ]),
  ];
}

/** Each failure and warning, with its level. */
export function studyRemarks({ refinement, levels }: Study): string[] {
  return levels.flatMap(({ at, failure, warnings }) => [
    ...(failure === undefined ? [] : [`${refinement.name} = ${at} failed. ${failure}`]),
    ...warnings.map((warning) => `Warning, with ${refinement.name} = ${at}: ${warning}`),
  ]);
}
