import { defineNode } from '../../src/eval/node.ts';
import { dtInput, nodeVelocityInput } from '../grid/sockets.ts';
import { windOf } from './wind.ts';

export default defineNode({
  type: 'advect-wind',
  label: 'Advect Wind',
  keywords: 'semi-lagrangian air nodes',
  help: 'Carries a velocity on nodes along itself, at any step. It blurs, which Vorticity Confinement makes up for.',
  equation: String.raw`u'(x) = u(x - \Delta t \, u(x - \Delta t \, u(x) / 2))`,
  citation: 'Stam, Stable Fluids, 1999',
  inputs: { velocity: nodeVelocityInput('On every node.'), dt: dtInput },
  outputs: { velocity: nodeVelocityInput('A step later.') },
  build(recorder, { velocity, dt }) {
    const values = windOf(velocity);
    const { result } = recorder.kernel({
      module: 'sediment/wind',
      entry: 'advect',
      over: values.set,
      args: { domain: velocity.domain.code, velocity: values, dt: dt.value },
      write: { result: values.type },
    });
    return { velocity: { ...velocity, values: result } };
  },
});
