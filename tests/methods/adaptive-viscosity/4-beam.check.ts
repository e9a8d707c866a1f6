import { type Check, sum, within } from '../harness/check.ts';
import { solvedFaces } from '../variational-viscosity/solved.ts';
import { SLOPED, wang } from './on-tree.ts';

const SPAN = 0.875;
const SQUARE = { dim: 3, resolution: 32, thickness: 0.375 };
const mustFail = ['Tip speed'];

export default {
  title: 'A beam bends',
  about: `A beam of 10⁶ Pa s sticks 0.875 m out of a no-slip wall, and is 0.25 m thick in 2D and 0.375 m in 3D. The mean speed of its last column of cells
must be within 3% of the regular solve's. Sloped gradients and Wang's layout are too stiff.`,
  graph: 'adaptive-viscosity/thick-beam',
  cases: [
    { name: '128²', slow: true },
    { name: '32³', set: SQUARE },
    { name: '128², Wang', edit: wang, mustFail, slow: true },
    { name: '32³, sloped', set: { ...SQUARE, ...SLOPED }, mustFail, slow: true },
  ],
  async measure(start) {
    const simulation = await start();
    const speedOf = async (group) => {
      const { faces, domain } = await solvedFaces(simulation, `${group}/apply.velocity`);
      const x = SPAN - domain.dx / 2;
      const tip = faces.filter(({ axis, position }) => axis === 1 && Math.abs(position[0] - x) < domain.dx / 2);
      return -sum(tip.map(({ value, liquid }) => value * liquid)) / sum(tip.map(({ liquid }) => liquid));
    };
    const [speed, regular] = [await speedOf('solve'), await speedOf('regular')];
    return {
      figures: {
        'Tip speed': within(speed, regular, 0.03 * regular, 'm/s'),
        Regular: { value: regular, unit: 'm/s' },
      },
    };
  },
} satisfies Check;
