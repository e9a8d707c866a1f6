import { type Check, largest } from '../harness/check.ts';
import { countCrossings, eachStep, readFaces, withoutSafeStep } from './crossings.ts';

const CLOTH = { dim: 3, block: [0.06, 0.06, 0.06], corner: [0.06, 0.12, 0.12] };

export default {
  title: 'Nothing passes a sheet',
  about: `A block of 10 x 10 particles (6 x 6 x 6 in 3D) hits a string of 15 segments (a cloth of 8 x 8) at 10 m/s, which is two spacings a step, for 40 steps. The sheet is 0.01 mm thick.
Each particle's straight path through each step is tested against each moving face and the walls, in doubles. A path that dips through a turning face and back within a step changes no side, and does not count.`,
  graph: 'sph/sheet',
  cases: [
    { name: 'Proxy split' },
    { name: 'Joint', set: { scheme: 'joint' }, slow: true },
    { name: 'Three phases', set: { scheme: 'three-phase' }, slow: true },
    { name: 'Proxy split, 3D', set: CLOTH, slow: true },
    { name: 'No Safe Step', edit: withoutSafeStep, mustFail: ['Crossings'] },
    { name: 'No Safe Step, 3D', set: CLOTH, edit: withoutSafeStep, mustFail: ['Crossings'], slow: true },
  ],
  async measure(start) {
    const simulation = await start();
    const faces = await readFaces(simulation);
    let [crossings, bulge] = [0, 0];
    await eachStep(simulation, 40, (before, after) => {
      crossings += countCrossings(faces, before, after);
      crossings += after.particles.filter((place) => place.some((x) => x <= 0 || x >= 0.3)).length;
      bulge = Math.max(bulge, largest(after.vertices.map(([x]) => x - 0.15)));
      return crossings === 0;
    });
    return { figures: { Crossings: { value: crossings, max: 0 }, Bulge: { value: bulge, unit: 'm', min: 0.01 } } };
  },
} satisfies Check;
