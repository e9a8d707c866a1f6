import { type Check, largest, sum, within } from '../harness/check.ts';
import { errorFromSines, SLOPED, treeFaces } from './on-tree.ts';

export default {
  title: 'Convergence on an octree',
  about: `Goldade's Tables 5.4 to 5.6: the manufactured solution of the regular solve, on a tree that is fine along two spheres at 16³, and then has each
leaf split. The tree's faces are set and read directly. The volume-weighted sum of the errors in u must be under 0.22 and 0.058, where the
thesis has 0.204 and 0.052, and fall 3.3-fold. The largest must be 0.025, within 20%. Sloped gradients are of first order.`,
  graph: 'adaptive-viscosity/two-shells',
  cases: [
    { name: 'Enhanced gradients', slow: true },
    { name: 'Sloped gradients', set: SLOPED, mustFail: ['L1 at 32³', 'Fall'], slow: true },
  ],
  async measure(start) {
    const errorsAt = async (splits) => {
      const faces = (await treeFaces(await start({ set: { splits } }))).filter(({ axis }) => axis === 0);
      return {
        total: sum(faces.map((face) => face.volume * Math.abs(errorFromSines(face)))),
        most: largest(faces.map(errorFromSines)),
      };
    };
    const [coarse, fine] = [await errorsAt(0), await errorsAt(1)];
    return {
      figures: {
        'L1 at 16³': { value: coarse.total, max: 0.22 },
        'L1 at 32³': { value: fine.total, max: 0.058 },
        Fall: { value: coarse.total / fine.total, min: 3.3 },
        'Largest at 32³': within(fine.most, 0.025, 0.005, 'm/s'),
      },
    };
  },
} satisfies Check;
