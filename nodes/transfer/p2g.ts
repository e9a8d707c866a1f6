import { constant, own } from '../../src/data/code.ts';
import { vectorType } from '../../src/data/data.ts';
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
    const window = { domain: domain.code, ALONG: constant(along), ACROSS: constant(across) };
    const cells = occupiedCells(recorder, particles, domain);
    const [x_sums, y_sums, z_sums] = Array.from({ length: domain.dim }, (_, axis) => {
      const args = {
        ...window,
        AXIS: constant(axis),
        spline: weights.code,
        sorted: sortedCode(recorder, particles, domain),
        occupied: own(cells.list),
        position,
        velocity,
        mass,
        affine: isAffine(transfer) ? affine : undefined,
      };
      const sums = `array<f32, ${2 * along * across ** (domain.dim - 1)}>` as const;
      return recorder.kernel({ module, entry: 'sum_cell', over: cells, args, write: { sums } }).sums;
    });
    const reach = { LOW: constant(-Math.max(along / 2, (across - 1) / 2)), HIGH: constant((across - 1) / 2) };
    const grid = recorder.kernel({
      module,
      entry: 'gather',
      over: domain.nodes,
      args: { ...window, ...reach, slots: cells.slots, x_sums, y_sums, z_sums },
      write: { velocity: vectorType(domain.dim), mass: vectorType(domain.dim), valid: 'u32' },
    });
    return {
      velocity: { ...fieldOf('FaceField', domain, grid.velocity, 'm/s'), valid: grid.valid },
      mass: fieldOf('FaceField', domain, grid.mass, 'kg'),
    };
  },
});
