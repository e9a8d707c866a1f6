import { type Check, largest } from '../harness/check.ts';
import { LAPLACIAN, solvedFaces, voxelWalls } from './solved.ts';

export default {
  title: 'Varying viscosity',
  about: `In a full no-slip box of side π, with a viscosity that is linear in space, one step must turn a manufactured velocity into
sin x sin y (sin z) in every component. The error at 32 cells must be at least 3 times smaller than at 16.`,
  graph: 'varying-viscosity',
  cases: [
    { name: '32²' },
    { name: '32³', set: { dim: 3 }, slow: true },
    { name: '32², Laplacian', set: LAPLACIAN, mustFail: ['Error', 'Fall'], slow: true },
    { name: '32², voxel walls', edit: voxelWalls, mustFail: ['Error', 'Fall'] },
  ],
  async measure(start, { dim }) {
    const errorAt = async (resolution) => {
      const { faces } = await solvedFaces(await start({ set: { resolution } }));
      return largest(faces.map(({ value, position }) => value - position.reduce((all, x) => all * Math.sin(x), 1)));
    };
    const [coarse, fine] = [await errorAt(16), await errorAt(32)];
    return {
      figures: {
        Error: { value: fine, unit: 'm/s', max: dim === 3 ? 1.5e-3 : 1e-3 },
        Fall: { value: coarse / fine, min: 3 },
      },
    };
  },
} satisfies Check;
