import type { Check } from '../harness/check.ts';
import { countCrossings, eachStep, readFaces, withoutSafeStep } from './crossings.ts';

export default {
  title: 'Cloth holds water',
  about: `The preset \`cloth-of-water\` for 200 steps of 5 ms, with crossings counted in every step as above. The water is held if it is above the cloth's lowest point.
The baseline has no Safe Step, and a barrier that reaches 0.1 mm.`,
  graph: 'cloth-of-water',
  set: { fps: 200, resolution: 20, 'sph.courant': 100 },
  cases: [
    { name: '2D', set: { dim: 2 }, slow: true },
    { name: '3D', slow: true },
    {
      name: 'No Safe Step, 3D',
      set: { 'sph.range': 1e-4 },
      edit: withoutSafeStep,
      mustFail: ['Crossings'],
      slow: true,
    },
  ],
  async measure(start) {
    const simulation = await start();
    const faces = await readFaces(simulation);
    let [crossings, held] = [0, 0];
    await eachStep(simulation, 200, (before, after) => {
      crossings += countCrossings(faces, before, after);
      const lowest = Math.min(...after.vertices.map(([, y]) => y));
      held = after.particles.filter(([, y]) => y > lowest).length / after.particles.length;
      return crossings === 0;
    });
    return { figures: { Crossings: { value: crossings, max: 0 }, Held: { value: 100 * held, unit: '%', min: 95 } } };
  },
} satisfies Check;
