import { ParticlesWire, withAttributes } from '../../src/data/particles.ts';
import { InputError } from '../../src/errors.ts';
import { defineNode, socket } from '../../src/eval/node.ts';
import { groupAffine, groupMean, splitOf } from '../transfer/split.ts';
import { WeightsWire } from '../transfer/weights.ts';
import { TENSION_PAPER } from './papers.ts';

export default defineNode({
  type: 'merge-split-particles',
  label: 'Merge Split Particles',
  keywords: 'balance surface tension conservative resampling',
  help: "Undoes Split Particles, and keeps both momenta. Each attribute that has changed on the members becomes its group's mean. The affine part also takes up their motion about the parent.",
  equation: String.raw`v_p = \text{mean} \, v_j
    C_p = \text{mean} \left[C_j + \frac{1}{D} (v_j - v_p) (x_j - x_p)^T\right]`,
  citation: TENSION_PAPER,
  adds: ['affine'],
  inputs: {
    particles: socket(ParticlesWire, 'Those that went into Split Particles.'),
    members: socket(ParticlesWire, 'After G2P, and not moved.', { needs: ['velocity', 'parent'] }),
    weights: socket(WeightsWire, 'From Split Particles.'),
  },
  outputs: { particles: socket(ParticlesWire, 'With their own mass and place.') },
  build(recorder, { particles, members: { attributes }, weights }) {
    const split = splitOf(weights, particles);
    const before = split.members.attributes;
    if (attributes.position !== before.position)
      throw new InputError('its members have been moved or sorted since they were split. Merge them first.');
    const merged = Object.entries(attributes)
      .filter(([name, values]) => values !== before[name])
      .map(([name, values]) => [
        name,
        name === 'affine'
          ? groupAffine(recorder, weights, split, attributes.velocity, values)
          : groupMean(recorder, split, values),
      ]);
    return { particles: withAttributes(particles, Object.fromEntries(merged)) };
  },
});
