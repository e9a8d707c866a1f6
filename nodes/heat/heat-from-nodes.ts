import { fieldOf, NodeFieldWire } from '../../src/data/fields.ts';
import { UnknownsWire } from '../../src/data/operators.ts';
import { ParticlesWire, withAttributes } from '../../src/data/particles.ts';
import { defineNode, socket } from '../../src/eval/node.ts';
import { nodesOf } from '../energy/terms.ts';
import { TENSION_PAPER } from '../tension/papers.ts';
import { nodalInputs, sampleNumbers, warmthOf } from './on-nodes.ts';

export default defineNode({
  type: 'heat-from-nodes',
  label: 'Heat from Nodes',
  keywords: 'g2p temperature affine',
  help: "Gives the particles the nodes' new temperature and its gradient. With the weights of Heat to Nodes, no heat is lost.",
  equation: String.raw`T_p = \sum_i w_{ip} T_i', \quad \nabla T_p = \sum_i T_i' \nabla w_{ip}`,
  citation: TENSION_PAPER,
  adds: ['temperature', 'temperatureGradient'],
  inputs: {
    particles: socket(ParticlesWire, 'Where they were for Heat to Nodes.'),
    ...nodalInputs,
    change: socket(UnknownsWire, 'The solution of the conduction step.'),
  },
  outputs: {
    particles: socket(ParticlesWire, 'With "temperature" and "temperatureGradient".'),
    temperature: socket(NodeFieldWire, "The grid's, after conduction.", { unit: 'K' }),
  },
  build(recorder, { particles, weights, temperature, change }) {
    const { warmth, coldest } = warmthOf(recorder, temperature);
    const after = recorder.compute('f32', 'warmth + change', { warmth, change: nodesOf(change) });
    const { value, gradient } = sampleNumbers(recorder, particles, weights, after);
    return {
      particles: withAttributes(particles, {
        temperature: recorder.compute('f32', 'coldest + value', { coldest, value }, particles),
        temperatureGradient: gradient,
      }),
      temperature: fieldOf(
        'NodeField',
        weights.domain,
        recorder.compute('f32', 'coldest + after', { coldest, after }),
        'K',
      ),
    };
  },
});
