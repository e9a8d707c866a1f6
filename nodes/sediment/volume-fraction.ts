import { fieldOf, NodeFieldWire } from '../../src/data/fields.ts';
import { ParticlesWire } from '../../src/data/particles.ts';
import { defineNode, live, socket } from '../../src/eval/node.ts';
import { SAND_PAPER } from '../materials/material.ts';
import { WeightsWire } from '../transfer/weights.ts';
import { packingOf } from './packing.ts';

export default defineNode({
  type: 'volume-fraction',
  label: 'Volume Fraction',
  keywords: 'sediment porosity packing',
  help: "The share of each node's room that the particles take up, and the gradient of their mass. One scatter gives both.",
  equation: String.raw`V_i = \sum_p V_p^0 N_i(x_p), \quad \delta_i = \min(\delta_\text{max}, V_i / \Delta x^d)
    \nabla m_i = -\sum_p m_p \nabla N_i(x_p)`,
  citation: SAND_PAPER,
  inputs: {
    particles: socket(ParticlesWire, 'The sediment.', { needs: ['mass', 'volume'] }),
    weights: socket(WeightsWire, 'The same as for its P2G.'),
  },
  params: {
    maxFraction: live.number(0.6, 'The share of a packed bed. The fluid has the rest.', { min: 0, max: 0.95 }),
  },
  outputs: {
    fraction: socket(NodeFieldWire, 'From 0 to maxFraction.', { unit: '1' }),
    volume: socket(NodeFieldWire, 'On each node, with no ceiling.', { unit: 'm^3' }),
    massGradient: socket(NodeFieldWire, 'For Debris Test.', { unit: 'kg/m' }),
  },
  build(recorder, { particles, weights, maxFraction }) {
    const { domain } = weights;
    const { volume, massGradient } = packingOf(recorder, particles, weights);
    const fraction = recorder.compute('f32', 'min(volume / room, clamp(most, 0.0, 0.95))', {
      volume,
      room: domain.dx ** domain.dim,
      most: maxFraction.value,
    });
    return {
      fraction: fieldOf('NodeField', domain, fraction, '1'),
      volume: fieldOf('NodeField', domain, volume, 'm^3'),
      massGradient: fieldOf('NodeField', domain, massGradient, 'kg/m'),
    };
  },
});
