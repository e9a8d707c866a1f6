import { type Check, largest, sum } from '../harness/check.ts';
import { solvedFaces, spinAt } from '../variational-viscosity/solved.ts';
import { SLOPED, wang } from './on-tree.ts';

const BALL = { dim: 3, resolution: 32 };
const rigid = (face) => Number(face.axis === 0) + 2 * spinAt(face);

export default {
  title: 'Spin',
  about: `A free disc or ball of radius 0.45 m and 10⁴ Pa s drifts and spins. One step through both transfers must change no face of the liquid by 0.001 m/s.
Sloped gradients see strain in the rotation. So does Wang's layout, which must lose 3 to 12% of the angular momentum, and keep the linear one.`,
  graph: 'adaptive-viscosity/spinning-ball',
  cases: [
    { name: '128²', slow: true },
    { name: '32³', set: BALL, slow: true },
    {
      name: '128², Wang',
      edit: wang,
      mustFail: ['Change'],
      mustHold: ['Momentum lost', 'Angular momentum lost'],
      slow: true,
    },
    { name: '32³, sloped', set: { ...BALL, ...SLOPED }, mustFail: ['Change', 'Angular momentum lost'], slow: true },
  ],
  async measure(start, _, { edit }) {
    const wet = (await solvedFaces(await start())).faces.filter(({ liquid }) => liquid > 0);
    const lost = (motion) => {
      const momentum = (velocity) => sum(wet.map((face) => face.liquid * velocity(face) * motion(face)));
      return Math.abs(1 - momentum(({ value }) => value) / momentum(rigid));
    };
    return {
      figures: {
        Change: { value: largest(wet.map((face) => face.value - rigid(face))), unit: 'm/s', max: 1e-3 },
        'Momentum lost': { value: lost(({ axis }) => Number(axis === 0)), max: 1e-4 },
        'Angular momentum lost': { value: lost(spinAt), ...(edit ? { min: 0.03, max: 0.12 } : { max: 1e-3 }) },
      },
    };
  },
} satisfies Check;
