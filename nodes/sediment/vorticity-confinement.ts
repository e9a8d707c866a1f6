import { defineNode, live } from '../../src/eval/node.ts';
import { dtInput, nodeVelocityInput } from '../grid/sockets.ts';
import { windOf } from './wind.ts';

export default defineNode({
  type: 'vorticity-confinement',
  label: 'Vorticity Confinement',
  keywords: 'wind air eddies turbulence',
  help: 'Spins up the eddies of a velocity on nodes, to replace what advection blurs away.',
  equation: String.raw`u \leftarrow u + \Delta t \, k \, \Delta x \, \frac{\nabla \|\omega\|}{\|\nabla \|\omega\|\|} \times \omega, \quad \omega = \nabla \times u`,
  citation: 'Fedkiw, Stam and Jensen, Visual Simulation of Smoke, 2001',
  inputs: { velocity: nodeVelocityInput('On every node.'), dt: dtInput },
  params: { strength: live.number(2, 'k. Too much turns the flow to noise.', { unit: '1/s', min: 0 }) },
  outputs: { velocity: nodeVelocityInput('Before the projection.') },
  build(recorder, { velocity, dt, strength }) {
    const values = windOf(velocity);
    const kernel = { module: 'sediment/wind', over: values.set };
    const domain = velocity.domain.code;
    const { curl } = recorder.kernel({
      ...kernel,
      entry: 'find_curl',
      args: { domain, velocity: values },
      write: { curl: 'vec3f' },
    });
    const args = { domain, curl, dt: dt.value, strength: strength.value };
    const { result } = recorder.kernel({ ...kernel, entry: 'confine', args, write: { result: values } });
    return { velocity: { ...velocity, values: result } };
  },
});
