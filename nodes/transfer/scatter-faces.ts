import { constant, once, own } from '../../src/data/code.ts';
import { type Data, vectorType } from '../../src/data/data.ts';
import type { Particles } from '../../src/data/particles.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import { occupiedCells, sortedCode } from '../particles/bins.ts';
import type { Weights } from './weights.ts';

const module = 'transfer/p2g_faces';

/** The mass on each face, and its mean velocity. */
export function scatterFaces(
  recorder: Recorder,
  particles: Particles,
  weights: Weights,
  affine: Data | undefined,
): Record<'velocity' | 'mass' | 'valid', Data> {
  const { domain, degree } = weights;
  const { position, velocity, mass } = particles.attributes;
  // The faces that a cell's particles can reach, along the faces' own axis and across it.
  const [along, across] = [degree === 1 ? 2 : 4, degree === 3 ? 5 : 3];
  const cells = occupiedCells(recorder, particles, domain);
  const blank = [vectorType(domain.dim), domain.nodes] as const;
  let grid: Record<'velocity' | 'mass', Data> | undefined;
  // One axis at a time, so that the three take turns in one buffer of sums.
  for (let axis = 0; axis < domain.dim; axis++) {
    const window = { domain: domain.code, ALONG: constant(along), ACROSS: constant(across), AXIS: constant(axis) };
    const columns = { position, velocity: once(velocity), mass: once(mass), affine };
    const { sums } = recorder.kernel({
      module,
      entry: 'sum_cell',
      over: cells,
      args: {
        ...window,
        ...columns,
        spline: weights.code,
        sorted: sortedCode(recorder, particles, domain),
        occupied: own(cells.list),
      },
      write: { sums: `array<f32, ${2 * along * across ** (domain.dim - 1)}>` },
    });
    const [width, height, depth] = [0, 1, 2].map((other) => (other === axis ? along : other < domain.dim ? across : 1));
    const args = {
      ...window,
      WIDTH: constant(width),
      HEIGHT: constant(height),
      DEPTH: constant(depth),
      slots: cells.slots,
      sums,
    };
    grid = recorder.kernel({
      module,
      entry: 'gather',
      over: domain.nodes,
      args,
      scatter: grid ?? { velocity: blank, mass: blank },
    });
  }
  const sums = grid as NonNullable<typeof grid>;
  const { valid } = recorder.kernel({
    module,
    entry: 'mark_valid',
    over: domain.nodes,
    args: { masses: own(sums.mass) },
    write: { valid: 'u32' },
  });
  return { ...sums, valid };
}
