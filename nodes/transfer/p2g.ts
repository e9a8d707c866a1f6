import { FaceFieldWire, NodeFieldWire } from '../../src/data/fields.ts';
import { ParticlesWire } from '../../src/data/particles.ts';
import { defineNode, socket, structural } from '../../src/eval/node.ts';
import { anyVelocityInput, gridField } from '../grid/sockets.ts';
import { momentumOf } from './deposit.ts';
import { scatterFaces } from './scatter-faces.ts';
import { APIC_PAPER, isAffine, TRANSFERS, WeightsWire } from './weights.ts';

export default defineNode({
  type: 'p2g',
  label: 'P2G',
  help: "Particles to the grid: each face or node takes the mass-weighted mean of the particles' velocity at it. Nodes are stored only near particles.",
  equation: String.raw`m_i = \sum_p w_{ip} m_p
    m_i v_i = \sum_p w_{ip} m_p (v_p + C_p (x_i - x_p))`,
  citation: APIC_PAPER,
  inputs: {
    particles: socket(ParticlesWire, 'The particles.', { needs: ['velocity', 'mass'] }),
    weights: socket(WeightsWire, 'The grid and its spline.'),
  },
  params: {
    transfer: structural.choice(TRANSFERS, 'APIC and RPIC add the affine part. A missing one counts as zero.'),
  },
  outputs: {
    velocity: anyVelocityInput('Valid where particles reach.', { spoils: ['divergence-free', 'extrapolated'] }),
    mass: socket([FaceFieldWire, NodeFieldWire], 'The mass on each face or node.', { unit: 'kg' }),
  },
  build(recorder, { particles, weights, transfer }) {
    const { domain, grid } = weights;
    const affine = isAffine(transfer) ? particles.attributes.affine : undefined;
    const { velocity, mass, valid } = (grid === 'faces' ? scatterFaces : momentumOf)(
      recorder,
      particles,
      weights,
      affine,
    );
    return {
      velocity: { ...gridField(grid, domain, velocity, 'm/s'), valid },
      mass: gridField(grid, domain, mass, 'kg'),
    };
  },
});
