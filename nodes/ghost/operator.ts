// The operator G that takes a pressure to minus the forces on a solid's nodes, and its transpose, both as gathers.
// A pressure's site holds its column: a vector for each of the (3 + degree)^dim nodes from `site - 1 - degree` on, x fastest.
// The ghost's is Gs, so that v = v* - dt G p / m. Any other columns of that shape, such as an interface's, work as well.
import { Code, constant, own } from '../../src/data/code.ts';
import { type Data, type Dim, type ElementType, type IndexSet, vectorType } from '../../src/data/data.ts';
import type { Particles } from '../../src/data/particles.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import { nodeBinsOf } from '../transfer/node-bins.ts';
import type { Weights } from '../transfer/weights.ts';
import type { GhostGrid } from './wires.ts';

/** With `volume`, the sites where that is zero are skipped. */
export type Columns = Pick<GhostGrid, 'columns' | 'degree'> & { readonly volume?: Data };

const module = 'ghost/operator';

export const columnType = (dim: Dim, degree: number): ElementType => `array<f32, ${dim * (3 + degree) ** dim}>`;

/** The particles by the box round each node: see kernels/ghost/boxes.wesl. */
export function boxesOf(recorder: Recorder, particles: Particles, weights: Weights): Code {
  const { first, order, blocks } = nodeBinsOf(recorder, particles, weights);
  return new Code('ghost/boxes', { first, order, table: blocks.table }, particles.dim);
}

/** G p, on the sites of `nodes`. `pressure` may be stored on any sites, dense or sparse. Nodes where `only` is zero are skipped. */
export function gradientOf(
  recorder: Recorder,
  { columns, degree }: Columns,
  pressure: Data,
  nodes: IndexSet = columns.set,
  only?: Data,
): Data {
  const args = {
    DEGREE: constant(degree),
    columns,
    pressure,
    alike: pressure.set === columns.set,
    only: only && own(only),
  };
  const write = { result: vectorType(columns.set.dim as Dim) };
  return recorder.kernel({ module, entry: 'gradient', over: nodes, args, write }).result;
}

/** Gᵀ v, on the sites of the columns: for Gs, the rate at which each loses volume. `velocity` may be stored on any sites. */
export function transposedOf(recorder: Recorder, { columns, degree, volume }: Columns, velocity: Data): Data {
  const args = { DEGREE: constant(degree), column: own(columns), only: volume && own(volume), velocity };
  return recorder.kernel({ module, entry: 'transposed', over: columns.set, args, write: { result: 'f32' } }).result;
}

/** The diagonal of Gᵀ M⁻¹ G, on the sites of the columns. `inverseMass` is a number on each node. */
export function diagonalOf(recorder: Recorder, { columns, degree, volume }: Columns, inverseMass: Data): Data {
  const args = {
    DEGREE: constant(degree),
    column: own(columns),
    only: volume && own(volume),
    inverse_mass: inverseMass,
  };
  return recorder.kernel({ module, entry: 'diagonal', over: columns.set, args, write: { result: 'f32' } }).result;
}
