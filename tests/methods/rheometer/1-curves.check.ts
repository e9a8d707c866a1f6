import { type Check, largest } from '../harness/check.ts';
import { follow } from '../harness/scene.ts';
import { EXACT } from './exact.ts';

const MODULUS = 1000;

const cases = Object.entries(EXACT).flatMap(([material, tests]) =>
  Object.entries(tests).map(([test, [set, exact]], index) => ({
    name: `${material}, ${test}`,
    set: { material, test, ...set },
    exact,
    slow: index > 0,
  })),
);

export default {
  title: 'Each sample follows its exact curve',
  about: `The \`rheometer\` preset in 3D, for 2 s in steps of 2 ms. The error is the largest gap between its shear stress and the model's closed form, over that form's peak.
The bound of 1% is our choice, for steps of first order. The baseline holds the elastic sample to the curve of Oldroyd-B.`,
  graph: 'rheometer',
  set: { resolution: 4, fps: 20 },
  cases: [
    ...cases,
    {
      name: 'elastic, step, against Oldroyd-B',
      set: { material: 'elastic' },
      exact: EXACT['oldroyd-b'].step[1],
      mustFail: ['Error'],
    },
  ],
  async measure(start, _, { exact }) {
    const curve = (await follow(await start(), 'shearStress', 40)).slice(1);
    const error = largest(curve.map(([time, stress]) => stress / MODULUS - exact(time)));
    return {
      figures: { Error: { value: (100 * error) / largest(curve.map(([time]) => exact(time))), unit: '%', max: 1 } },
    };
  },
} satisfies Check;
