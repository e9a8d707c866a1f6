import { type Check, largest } from '../harness/check.ts';
import { readParticles } from '../harness/read.ts';
import { distance } from '../mpm-lagrangian-forces/meshes.ts';

export default {
  title: 'The split is consistent',
  about: `A block of 12 x 8 particles starts at rest, 4 mm above the floor, and takes one step, solved tightly. The gap is the largest difference between the displacements of the split and of the joint solve.
It is of fourth order, so it should fall 16-fold from a step of 0.4 ms to one of 0.2 ms. The baseline counts the whole contact in the second phase, on top of the proxy.`,
  graph: 'sph/tank',
  set: { block: [0.12, 0.08, 0.06], lowered: 0.001, 'sph.tolerance': 1e-7, 'sph.solverTolerance': 1e-6 },
  cases: [
    { name: 'Proxy split' },
    { name: 'Proxy split, 3D', set: { dim: 3 }, slow: true },
    { name: 'Three phases', set: { scheme: 'three-phase' }, slow: true },
    { name: 'Contact counted 1.5 times', set: { 'sph/proxy/contact.liquidShare': 1 }, mustFail: ['Fall of the gap'] },
  ],
  async measure(start) {
    const velocities = async (set) => {
      const simulation = await start({ set });
      await simulation.advance();
      return (await readParticles(simulation)).map(({ velocity }) => velocity);
    };
    const gap = async (step) => {
      const [split, joint] = [await velocities({ step }), await velocities({ step, scheme: 'joint' })];
      return step * largest(split.map((velocity, at) => distance(velocity, joint[at])));
    };
    const [long, short] = [await gap(4e-4), await gap(2e-4)];
    return {
      figures: { 'Gap at 0.2 ms': { value: short, unit: 'm' }, 'Fall of the gap': { value: long / short, min: 10 } },
    };
  },
} satisfies Check;
