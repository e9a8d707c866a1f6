import { type Check, sum } from '../harness/check.ts';
import { LAPLACIAN, radiusOf, solvedFaces, spinAt, voxelWalls } from './solved.ts';

const [INNER, OUTER] = [0.15, 0.45];
const exact = (face) => (spinAt(face) * (radiusOf(face) ** -4 - OUTER ** -4)) / (INNER ** -4 - OUTER ** -4);

export default {
  title: 'Curved, moving wall',
  about: `A disc of radius 0.15 m turns at 1 rad/s inside a round wall of radius 0.45 m. With a viscosity that grows as r², the
angular velocity between them is linear in r⁻⁴. One long step from rest must give it within 4% in the L2 norm.`,
  graph: 'turning-disc',
  cases: [
    { name: '64²' },
    { name: '64², voxel walls', edit: voxelWalls, mustFail: ['Error'], slow: true },
    { name: '64², Laplacian', set: LAPLACIAN, mustFail: ['Error'], slow: true },
  ],
  async measure(start) {
    const { faces, iterations } = await solvedFaces(await start());
    const between = faces.filter((face) => radiusOf(face) > INNER && radiusOf(face) < OUTER);
    const norm = (of) => Math.sqrt(sum(between.map((face) => of(face) ** 2)));
    return {
      figures: {
        Error: { value: (100 * norm((face) => face.value - exact(face))) / norm(exact), unit: '%', max: 4 },
        Iterations: iterations,
      },
    };
  },
} satisfies Check;
