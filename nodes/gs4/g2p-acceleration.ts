import { ParticlesWire, withAttributes } from '../../src/data/particles.ts';
import { defineNode, socket } from '../../src/eval/node.ts';
import { onSitesOf } from '../grid/sampling.ts';
import { dtInput, nodeVelocityInput } from '../grid/sockets.ts';
import { gatherNodes } from '../transfer/gather-nodes.ts';
import { WeightsWire } from '../transfer/weights.ts';
import { POM_POM_PAPER } from './scheme.ts';

export default defineNode({
  type: 'g2p-acceleration',
  label: 'G2P Acceleration',
  keywords: 'gs4 rate velocity',
  help: "The nodes' acceleration, with what collisions do to it, as the rate of the particles' velocity.",
  equation: String.raw`R_p = \sum_i w_{ip} \frac{v_i' - v_i}{\Delta t}`,
  citation: POM_POM_PAPER,
  adds: ['velocityRate'],
  inputs: {
    particles: socket(ParticlesWire, 'At the stage.'),
    weights: socket(WeightsWire, 'The same as for P2G.'),
    before: nodeVelocityInput('From P2G.'),
    after: nodeVelocityInput('After forces and collisions.'),
    dt: dtInput,
  },
  outputs: { particles: socket(ParticlesWire, 'For GS4 Correct.') },
  build(recorder, { particles, weights, before, after, dt }) {
    const args = { after: after.values, before: onSitesOf(recorder, after.values, before.values), dt: dt.value };
    const acceleration = recorder.compute(after.values.type, '(after - before) / max(dt, 1e-20)', args);
    const { value } = gatherNodes(recorder, particles, weights, acceleration);
    return { particles: withAttributes(particles, { velocityRate: value }) };
  },
});
