import { type Cell, encodeCsv } from '../../io/export/csv.ts';
import { distinct, stemOf } from '../../io/export/names.ts';
import { type Axis, extremesOf, linearAxis, logAxis, withUnit } from '../../io/plot/axes.ts';
import { type Point, plotSvg, type Series } from '../../io/plot/plot.ts';
import type { Branch } from './branch.ts';
import type { Gap } from './gaps.ts';
import type { Race } from './race.ts';

export interface Figure {
  /** Its files' name, without the ending. */
  readonly stem: string;
  readonly caption: string;
  readonly svg: string;
  readonly csv?: string;
}

interface Curve {
  readonly branch: Branch;
  readonly points: readonly Point[];
}

interface Probe {
  readonly name: string;
  readonly unit: string | undefined;
}

export const [COST, PICTURES] = ['cost', 'pictures'];
/** A failed branch may widen the axis of the sound ones by so many times its length, and then leaves the plot. */
const FAILED_REACH = 3;

/** Probes share a plot if they share a name and a unit. */
function probesOf({ branches }: Race): Probe[] {
  const all = branches.flatMap(({ units }) => [...units].map(([name, unit]) => ({ name, unit })));
  return [...new Map(all.map((probe) => [withUnit(probe.name, probe.unit), probe])).values()];
}

/** The stems of the figures that a race may give, which are known before it runs. */
export function stemsOf(race: Race): { probes: string[]; gaps: string[]; gapPictures: string[] } {
  const stems = (kind: string, names: readonly string[]): string[] =>
    distinct(names.map((name) => stemOf(`${kind}-${name}`)));
  const labels = race.gaps.map(({ label }) => label.replace(/: |[./]/g, '-'));
  const names = probesOf(race).map(({ name }) => name);
  return { probes: stems('probe', names), gaps: stems('difference', labels), gapPictures: stems(PICTURES, labels) };
}

const heightsOf = (curves: readonly Curve[]): number[] => curves.flatMap(({ points }) => points.map(([, y]) => y));

function soundAxis(label: string, curves: readonly Curve[], more: readonly number[] = []): Axis {
  const sound = heightsOf(curves.filter(({ branch }) => !branch.failure));
  const [low, high] = extremesOf(sound);
  const reach = (sound.length && FAILED_REACH * Math.max(high - low, Math.abs(high))) || Infinity;
  const kept = heightsOf(curves).filter((y) => reach === Infinity || (y >= low - reach && y <= high + reach));
  return linearAxis(label, [...kept, ...more]);
}

function plotOf(race: Race, y: Axis, curves: readonly Curve[], from = 0): string {
  const { branches, forkAt, frames, fps } = race;
  const series = curves.map(
    ({ branch, points }): Series => ({
      name: branch.failure ? `${branch.name} (failed at frame ${branch.failure.frame})` : branch.name,
      points,
      style: 'marked',
      look: branches.indexOf(branch),
      crossed: Boolean(branch.failure),
    }),
  );
  const x = linearAxis('time (s)', [from / fps, Math.max(frames, 1) / fps], true);
  return plotSvg(y.label, {
    x,
    y,
    series,
    event: forkAt === undefined ? undefined : { name: 'fork', at: forkAt / fps },
  });
}

/** A row for each time that any column has. */
function csvOf(columns: readonly (readonly [heading: string, points: readonly Point[]])[]): string {
  const rows = new Map<number, Cell[]>();
  for (const [column, [, points]] of columns.entries()) {
    for (const [time, value] of points) {
      const rounded = Number(time.toPrecision(10));
      const row = rows.get(rounded) ?? [rounded, ...columns.map(() => null)];
      rows.set(rounded, row.with(column + 1, value));
    }
  }
  const sorted = [...rows].sort(([a], [b]) => a - b).map(([, row]) => row);
  return encodeCsv([['time (s)', ...columns.map(([heading]) => heading)], ...sorted]);
}

const columnsOf = (curves: readonly Curve[], what: string): [string, readonly Point[]][] =>
  curves.map(({ branch, points }) => [`${branch.name}: ${what}`, points]);

function leaving({ ticks }: Axis, curves: readonly Curve[]): string {
  const isCut = heightsOf(curves).some((y) => y < ticks[0] || y > ticks[ticks.length - 1]);
  return isCut ? ' A failed branch leaves the plot; the CSV has all its values.' : '';
}

export function probeFigures(race: Race): Figure[] {
  const stems = stemsOf(race).probes;
  return probesOf(race).map(({ name, unit }, at) => {
    const label = withUnit(name, unit);
    const curves = race.branches
      .filter(({ units }) => units.has(name) && withUnit(name, units.get(name)) === label)
      .map((branch): Curve => {
        const { time, probes } = branch.history;
        const values = probes.find(([known]) => known === name)?.[1] ?? [];
        const isOwn = (value: number | null, frame: number): value is number =>
          value !== null && frame >= branch.ownFrom;
        return { branch, points: values.flatMap((y, frame): Point[] => (isOwn(y, frame) ? [[time[frame], y]] : [])) };
      });
    const y = soundAxis(label, curves);
    const caption = `The probe ${name}.${leaving(y, curves)}`;
    return { stem: stems[at], caption, svg: plotOf(race, y, curves), csv: csvOf(columnsOf(curves, label)) };
  });
}

export function costFigure(race: Race): Figure {
  const curvesOf = (read: (cost: Branch['costs'][number]) => number): Curve[] =>
    race.branches.map((branch) => ({ branch, points: branch.costs.map((cost): Point => [cost.time, read(cost)]) }));
  const [curves, label] = [curvesOf(({ seconds, steps }) => (1000 * seconds) / steps), 'cost per step (ms)'];
  const y = soundAxis(label, curves, [0]);
  const counts = curvesOf(({ steps }) => steps);
  return {
    stem: COST,
    caption: `Wall time per substep in each frame, without probes and pictures. A lone spike is most often a recompile, as a capacity grows.${leaving(y, curves)}`,
    svg: plotOf(race, y, curves, race.forkAt),
    csv: csvOf([...columnsOf(curves, label), ...columnsOf(counts, 'steps')]),
  };
}

export function gapFigure(race: Race, gap: Gap): Figure | undefined {
  if (gap.samples.size === 0) return undefined;
  const curvesOf = (key: 'rms' | 'largest' | 'unmatched'): Curve[] =>
    [...gap.samples].map(([branch, samples]) => ({ branch, points: samples.map((at): Point => [at.time, at[key]]) }));
  const curves = curvesOf('rms');
  const label = withUnit(`RMS difference in ${gap.label}`, gap.unit);
  const positive = curves.map(({ branch, points }) => ({ branch, points: points.filter(([, y]) => y > 0) }));
  const shown = positive.filter(({ points }) => points.length);
  const zero = positive.filter(({ points }) => !points.length).map(({ branch }) => `"${branch.name}"`);
  const unmatched = Math.max(0, extremesOf(heightsOf(curvesOf('unmatched')))[1]);
  const caption = [
    `The root mean square of the difference from the parent in ${gap.label}.`,
    zero.length > 0 && `It is zero throughout for ${zero.join(', ')}.`,
    unmatched > 0 && `Up to ${unmatched} elements are in one branch alone, and do not count.`,
  ];
  return {
    stem: stemsOf(race).gaps[race.gaps.indexOf(gap)],
    caption: caption.filter(Boolean).join(' '),
    svg: shown.length
      ? plotOf(race, logAxis(label, heightsOf(shown)), shown, race.forkAt)
      : plotOf(race, linearAxis(label, [0]), curves, race.forkAt),
    csv: csvOf([
      ...columnsOf(curves, withUnit('rms', gap.unit)),
      ...columnsOf(curvesOf('largest'), withUnit('largest', gap.unit)),
      ...columnsOf(curvesOf('unmatched'), 'unmatched'),
    ]),
  };
}
