import { FaceFieldWire, NodeFieldWire } from '../../src/data/fields.ts';
import { ParticlesWire } from '../../src/data/particles.ts';
import { InputError } from '../../src/errors.ts';
import { defineNode, socket } from '../../src/eval/node.ts';
import { gridField } from '../grid/sockets.ts';
import { forceOf } from '../transfer/deposit.ts';
import { forceOnFaces } from '../transfer/face-slopes.ts';
import { WeightsWire } from '../transfer/weights.ts';

export default defineNode({
  type: 'stress-force',
  label: 'Stress Force',
  help: "The force that the particles' Kirchhoff stress puts on each node or face: minus the sum of rest volume times stress times the weight's gradient.",
  equation: String.raw`f_i = -\sum_p V_p^0 \, \tau_p \nabla w_{ip}`,
  citation: 'Jiang, The Material Point Method for the Physics-Based Simulation of Solids and Fluids, 2015',
  inputs: {
    particles: socket(ParticlesWire, 'The particles.', { needs: ['stress', 'volume'] }),
    weights: socket(WeightsWire, 'The same as for P2G.'),
  },
  outputs: { force: socket([NodeFieldWire, FaceFieldWire], 'For Add Force.', { unit: 'N' }) },
  build(recorder, { particles, weights }) {
    const { stress } = particles.attributes;
    if (!stress.type.startsWith('mat'))
      throw new InputError(
        `attribute "stress" must be a matrix, but holds ${stress.type}. Take it from a Stress node.`,
      );
    if (weights.degree === 1 && !weights.listed)
      recorder.warn(
        "the linear spline's gradient jumps from cell to cell, so the forces will be noisy. Choose the quadratic spline.",
      );
    const force = (weights.grid === 'faces' ? forceOnFaces : forceOf)(recorder, particles, weights, stress);
    return { force: gridField(weights.grid, weights.domain, force, 'N') };
  },
});
