import { fieldOf, NodeFieldWire } from '../../src/data/fields.ts';
import { ParticlesWire, withAttributes } from '../../src/data/particles.ts';
import { defineNode, socket } from '../../src/eval/node.ts';
import { momentumOf } from '../transfer/deposit.ts';
import { WeightsWire } from '../transfer/weights.ts';
import { GAS_PAPER } from './wires.ts';

export default defineNode({
  type: 'volume-to-nodes',
  label: 'Volume To Nodes',
  keywords: 'p2g solid fraction',
  help: 'The volume of particles on each node. It is their rest volume, so that a torn solid does not swell.',
  equation: String.raw`V_i = \sum_p w_{ip} V_p^0`,
  citation: GAS_PAPER,
  inputs: {
    particles: socket(ParticlesWire, 'The solid.', { needs: ['volume', 'velocity'] }),
    weights: socket(WeightsWire, 'The same as for P2G, on nodes.'),
  },
  outputs: { volume: socket(NodeFieldWire, 'In 2D, per metre of depth.') },
  build(recorder, { particles, weights }) {
    const byVolume = withAttributes(particles, { mass: particles.attributes.volume });
    return { volume: fieldOf('NodeField', weights.domain, momentumOf(recorder, byVolume, weights, undefined).mass) };
  },
});
