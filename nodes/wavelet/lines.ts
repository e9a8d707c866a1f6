import { Code, constant, floats, int } from '../../src/data/code.ts';
import { componentsOf, type Data, type ElementType, type Lattice, lattice, rows, sizeOf } from '../../src/data/data.ts';
import type { Domain } from '../../src/data/domain.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import type { Coefficients } from './coefficients.ts';
import { modeMatrices, oddPartOf } from './modes.ts';

/** Pairs of cells for one thread on a long line. Each also pays for 8 that it only reads, but a GPU needs the threads. */
const RUN = { few: 64, many: 8 };
/** The longest line that a thread holds whole. A CPU pays for every word that it loads, but also for long compiles. */
const SHORT = { usually: 32, onLargeGridsWithFewThreads: 128 };
const LARGE_GRID = 2 ** 18;

type Blank = readonly [ElementType, Lattice];
type Kind = Coefficients['of'];

/** What the kernels along one axis share. */
function linesAlong(recorder: Recorder, domain: Domain, kind: Kind, { type }: Data, axis: number) {
  const { dim, nodes, boundaries } = domain;
  const ownBit = 1 << axis;
  const ends = boundaries.slice(2 * axis, 2 * axis + 2);
  const cells = domain.cells.shape[axis];
  const odd = oddPartOf(cells);
  const line = new Code('wavelet/line', {
    axis: int(axis),
    components: int(componentsOf(type)),
    on_nodes: int(kind === 'FaceField' ? ownBit : dim === 2 ? 1 : ~ownBit),
    signs: floats(...ends.map((side) => (side === 'open' || side === 'periodic' ? 1 : -1))),
    periodic: domain.isPeriodic(axis),
    power_of_two: odd === 1,
  });
  const isLarge = recorder.fewThreads && sizeOf(domain.cells) >= LARGE_GRID;
  const short = odd > 1 ? odd : Math.min(cells, isLarge ? SHORT.onLargeGridsWithFewThreads : SHORT.usually);
  const withLength = (length: number): Lattice =>
    lattice(
      dim,
      nodes.shape.map((count, other) => (other === axis ? length : count)),
    );
  return {
    cells,
    short,
    blank: (length: number): Blank => [type, withLength(length)],
    whole(direction: 'analysis' | 'synthesis', arrays: Record<string, Data>) {
      const args = { ...arrays, line, cells: int(cells) };
      if (odd === 1)
        return {
          module: 'wavelet/short_lines',
          over: withLength(1),
          args: { ...args, LEVELS: constant(Math.log2(short)) },
        };
      const entries = modeMatrices(domain, axis)[direction];
      const matrices = recorder.upload('f32', rows(entries.length), entries);
      return { module: 'wavelet/modes', over: withLength(odd + 1), args: { ...args, matrices, count: int(odd) } };
    },
    level(pairs: number, arrays: Record<string, Data>) {
      const run = Math.min(pairs, recorder.fewThreads ? RUN.few : RUN.many);
      const args = { ...arrays, line, pairs: int(pairs), run: int(run) };
      return { module: 'wavelet/long_lines', over: withLength(Math.ceil(pairs / run)), args };
    },
  };
}

/** All levels along one axis: one dispatch for each until the lines are short, and one for the rest. */
export function analyse(recorder: Recorder, domain: Domain, kind: Kind, given: Data, axis: number): Data {
  const { cells, short, blank, whole, level } = linesAlong(recorder, domain, kind, given, axis);
  const from = (values: Data, pairs: number, coefficients: Data | Blank): Data => {
    if (pairs < short)
      return recorder.kernel({ ...whole('analysis', { values }), entry: 'analyse', scatter: { coefficients } })
        .coefficients;
    const scatter = { coarse: blank(pairs + 1), coefficients };
    const halves = recorder.kernel({ ...level(pairs, { values }), entry: 'analyse', scatter });
    return from(halves.coarse, pairs / 2, halves.coefficients);
  };
  return from(given, cells / 2, blank(cells + 1));
}

export function synthesise(recorder: Recorder, domain: Domain, kind: Kind, coefficients: Data, axis: number): Data {
  const { cells, short, blank, whole, level } = linesAlong(recorder, domain, kind, coefficients, axis);
  let values = recorder.kernel({
    ...whole('synthesis', { coefficients }),
    entry: 'synthesise',
    scatter: { fine: blank(short + 1) },
  }).fine;
  for (let pairs = short; pairs < cells; pairs *= 2) {
    const scatter = { fine: blank(2 * pairs + 1) };
    values = recorder.kernel({ ...level(pairs, { values, coefficients }), entry: 'synthesise', scatter }).fine;
  }
  return values;
}
