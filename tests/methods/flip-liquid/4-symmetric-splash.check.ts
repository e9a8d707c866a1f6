import { type Check, largest, mean } from '../harness/check.ts';
import { readParticles } from '../harness/read.ts';
import { advanceTo } from '../harness/scene.ts';

export default {
  title: 'Symmetric splash',
  about: `The same block, seeded without jitter, hits the floor. At t = 0.5 s its mean x, and in 3D its mean z, must still be 0.5 m.
The baseline opens one side, to show that a lopsided boundary is seen.`,
  graph: 'free-fall',
  set: { jitter: 0 },
  cases: [
    { name: '32²' },
    { name: '32³', set: { dim: 3 }, slow: true },
    { name: '32², right side open', set: { 'domain.right': 'open' }, mustFail: ['Distance off centre'] },
  ],
  async measure(start) {
    const simulation = await start();
    await advanceTo(simulation, 100);
    const particles = await readParticles(simulation);
    const level = particles[0].position.length === 3 ? [0, 2] : [0];
    const offsets = level.map((axis) => mean(particles.map(({ position }) => position[axis])) - 0.5);
    return { figures: { 'Distance off centre': { value: largest(offsets), unit: 'm', max: 0.002 } } };
  },
} satisfies Check;
