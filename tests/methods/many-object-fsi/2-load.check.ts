import { numbersOf } from '../../support/running.ts';
import { type Check, sum, within } from '../harness/check.ts';
import { given } from './fields.ts';

export default {
  title: 'Pressure and viscous load',
  about: `A disc of radius 0.2 m on a grid of 128 x 128, or a ball on 96³. By the divergence theorem, the pressure -9.81 y lifts it by 9.81 times its volume, and the flow (y², 0) of 0.01 Pa s drags it by 0.02 times that.
The figures are shares of those. The baseline takes the pressure alone.`,
  graph: 'crowd/load',
  cases: [
    { name: '2D', nodes: [given] },
    { name: '3D', nodes: [given], set: { dim: 3, resolution: 96 }, slow: true },
    { name: 'Pressure alone', nodes: [given], set: { 'stress.viscosity': 0 }, mustFail: ['Drag'], mustHold: ['Lift'] },
  ],
  async measure(start, { dim = 2 }) {
    const force = async (params, axis) => {
      const edit = (editor) => {
        editor.add('given', { type: 'given-fields', params, inputs: { domain: 'domain.domain' } });
        editor.link('given.numbers', 'stress.pressure');
        editor.link('given.faces', 'stress.velocity');
      };
      const planes = (await numbersOf(await (await start({ edit })).read('stress.force')))['blocks.vertices'];
      return sum(planes.slice((axis * planes.length) / dim, ((axis + 1) * planes.length) / dim));
    };
    const volume = (dim === 2 ? 1 : 4 / 3) * Math.PI * 0.2 ** dim;
    return {
      figures: {
        Lift: within((await force({ number: '-9.81 * p.y' }, 1)) / (9.81 * volume), 1, 0.08),
        Drag: within((await force({ vector: 'vec3f(p.y * p.y, 0.0, 0.0)' }, 0)) / (0.02 * volume), 1, 0.08),
      },
    };
  },
} satisfies Check;
