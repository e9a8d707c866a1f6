import { constant, own } from '../../src/data/code.ts';
import { type Data, vectorType } from '../../src/data/data.ts';
import { FaceFieldWire, fieldOf } from '../../src/data/fields.ts';
import { ParticlesWire } from '../../src/data/particles.ts';
import { defineNode, socket, structural } from '../../src/eval/node.ts';
import { occupiedCells, sortedCode } from '../particles/bins.ts';
import { APIC_PAPER, isAffine, TRANSFERS, WeightsWire } from './weights.ts';

const module = 'transfer/p2g_faces';

export default defineNode({
  type: 'p2g',
  label: 'P2G',
  help: "Particles to the faces of a staggered grid: each face takes the mass-weighted mean of the particles' velocity at it.",
  citation: APIC_PAPER,
  inputs: {
    particles: socket(ParticlesWire, 'The particles.', { needs: ['velocity', 'mass'] }),
    weights: socket(WeightsWire, 'The grid and its spline.'),
  },
  params: {
    transfer: structural.choice(TRANSFERS, 'APIC and RPIC add the affine part. A missing one counts as zero.'),
  },
  outputs: {
    velocity: socket(FaceFieldWire, 'Valid on the faces that particles reach.', { unit: 'm/s' }),
    mass: socket(FaceFieldWire, 'The mass on each face.', { unit: 'kg' }),
  },
  build(recorder, { particles, weights, transfer }) {
    const { domain, degree } = weights;
    const { position, velocity, mass, affine } = particles.attributes;
    // The faces that a cell's particles can reach, along the faces' own axis and across it.
    const [along, across] = [degree === 1 ? 2 : 4, degree === 3 ? 5 : 3];
    const cells = occupiedCells(recorder, particles, domain);
    const blank = [vectorType(domain.dim), domain.nodes] as const;
    let grid: Record<'velocity' | 'mass', Data> | undefined;
    // One axis at a time, so that the three take turns in one buffer of sums.
    for (let axis = 0; axis < domain.dim; axis++) {
      const window = { domain: domain.code, ALONG: constant(along), ACROSS: constant(across), AXIS: constant(axis) };
      const columns = { position, velocity, mass, affine: isAffine(transfer) ? affine : undefined };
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
      const [width, height, depth] = [0, 1, 2].map((other) =>
        other === axis ? along : other < domain.dim ? across : 1,
      );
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
    return {
      velocity: { ...fieldOf('FaceField', domain, sums.velocity, 'm/s'), valid },
      mass: fieldOf('FaceField', domain, sums.mass, 'kg'),
    };
  },
});
