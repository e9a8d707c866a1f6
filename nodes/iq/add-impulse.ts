import { ParticlesWire, withAttributes } from '../../src/data/particles.ts';
import { defineNode, socket } from '../../src/eval/node.ts';
import { attributeOf } from '../materials/binding.ts';

export default defineNode({
  type: 'add-impulse',
  label: 'Add Impulse',
  keywords: 'kick momentum overlap iq mpm',
  help: 'Changes each particle\'s velocity by its attribute "impulse", as from Overlap Impulse. A missing one counts as zero.',
  equation: String.raw`v_p \leftarrow v_p + I_p / m_p`,
  inputs: { particles: socket(ParticlesWire, 'The particles.', { needs: ['velocity', 'mass'] }) },
  outputs: { particles: socket(ParticlesWire, 'For P2G.') },
  build(recorder, { particles }) {
    const { velocity, mass } = particles.attributes;
    const impulse = attributeOf(particles, 'impulse', velocity.type);
    if (!impulse) return { particles };
    const kicked = recorder.compute(
      velocity.type,
      'velocity + impulse / max(mass, 1e-30)',
      { velocity, impulse, mass },
      particles,
    );
    return { particles: withAttributes(particles, { velocity: kicked }) };
  },
});
