import { type Check, largest } from '../harness/check.ts';
import { readParticles } from '../harness/read.ts';

const MISS = 'Distance from y = 0.26';

export default {
  title: 'Implicit Advect',
  about: `Nodes move with v = −20 (y − 0.25) along y, and particles at y = 0.28 take one step of 0.1 s. Backward Euler lands them at 0.26.
Advect takes them to 0.22, through the wall at which the flow stops.`,
  graph: 'implicit-advect',
  cases: [
    { name: '2D' },
    { name: '3D', set: { dim: 3 } },
    { name: 'Cubic spline', set: { 'weights.spline': 'cubic' }, slow: true },
    { name: 'Advect', edit: (editor) => editor.replace('advect', { type: 'advect' }), mustFail: [MISS] },
  ],
  async measure(start) {
    const particles = await readParticles(await start(), 'advect.particles');
    const misses = particles.map(({ position }) => position[1] - 0.26);
    return { figures: { [MISS]: { value: largest(misses), unit: 'm', max: 1e-5 } } };
  },
} satisfies Check;
