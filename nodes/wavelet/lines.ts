import { type Args, Code, constant, floats, int } from '../../src/data/code.ts';
import { componentsOf, type Data, type ElementType, type Lattice, lattice } from '../../src/data/data.ts';
import type { Domain } from '../../src/data/domain.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import type { Coefficients } from './coefficients.ts';

const module = 'wavelet/lifting';
/** Pairs of cells for one thread. Each also pays for 8 that it only reads, but a GPU needs the threads. */
const RUN = { few: 64, many: 8 };

type Blank = readonly [ElementType, Lattice];
type Kind = Coefficients['of'];

/** What the kernels along one axis share. */
function linesAlong(recorder: Recorder, domain: Domain, kind: Kind, values: Data, axis: number) {
  const { dim, nodes, boundaries } = domain;
  const isOnNodes = (component: number): boolean =>
    kind === 'FaceField' ? component === axis : dim === 2 || component !== axis;
  const line = new Code('wavelet/line', {
    axis: int(axis),
    on_nodes: floats(...Array.from({ length: dim }, (_, component) => Number(isOnNodes(component)))),
    signs: floats(
      ...boundaries.slice(2 * axis, 2 * axis + 2).map((side) => (side === 'open' || side === 'periodic' ? 1 : -1)),
    ),
    periodic: int(Number(domain.isPeriodic(axis))),
  });
  const cells = domain.cells.shape[axis];
  const args = {
    line,
    cells: int(cells),
    scalar: values.type === 'f32',
    COMPONENTS: constant(componentsOf(values.type)),
  };
  const withLength = (length: number): Lattice =>
    lattice(
      dim,
      nodes.shape.map((count, other) => (other === axis ? length : count)),
    );
  return {
    cells,
    blank: (length: number): Blank => [values.type, withLength(length)],
    ends: (more: Args) => ({ module, over: withLength(1), args: { ...args, ...more } }),
    level(pairs: number, more: Args) {
      const run = Math.min(pairs, recorder.fewThreads ? RUN.few : RUN.many);
      return { module, over: withLength(pairs / run), args: { ...args, ...more, pairs: int(pairs), run: int(run) } };
    },
  };
}

/** All levels along one axis. */
export function analyse(recorder: Recorder, domain: Domain, kind: Kind, given: Data, axis: number): Data {
  const { cells, blank, ends, level } = linesAlong(recorder, domain, kind, given, axis);
  let values = given;
  let coefficients: Data | undefined;
  for (let pairs = cells / 2; pairs >= 1; pairs /= 2) {
    const scatter: Record<'coarse' | 'coefficients', Data | Blank> = {
      coarse: blank(pairs + 1),
      coefficients: coefficients ?? blank(cells + 1),
    };
    const halves = recorder.kernel({ ...level(pairs, { values }), entry: 'analyse', scatter });
    values = halves.coarse;
    coefficients = halves.coefficients;
  }
  return recorder.kernel({
    ...ends({ values }),
    entry: 'store_coarsest',
    scatter: { coefficients: coefficients ?? blank(cells + 1) },
  }).coefficients;
}

export function synthesise(recorder: Recorder, domain: Domain, kind: Kind, coefficients: Data, axis: number): Data {
  const { cells, blank, ends, level } = linesAlong(recorder, domain, kind, coefficients, axis);
  let values = recorder.kernel({ ...ends({ coefficients }), entry: 'load_coarsest', scatter: { fine: blank(2) } }).fine;
  for (let pairs = 1; pairs < cells; pairs *= 2) {
    const scatter = { fine: blank(2 * pairs + 1) };
    values = recorder.kernel({ ...level(pairs, { values, coefficients }), entry: 'synthesise', scatter }).fine;
  }
  return values;
}
