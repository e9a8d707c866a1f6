import { defineNode, live } from '../../src/eval/node.ts';
import { dtInput, velocityInput } from './sampling.ts';

export default defineNode({
  type: 'add-force',
  label: 'Add Force',
  help: 'Accelerates the whole grid for one substep.',
  inputs: { velocity: velocityInput('Before the force.'), dt: dtInput },
  params: { acceleration: live.vector([0, -9.81, 0], 'Force per unit of mass.', { unit: 'm/s^2' }) },
  outputs: { velocity: velocityInput('After the force.') },
  build(recorder, { velocity, dt, acceleration }) {
    const args = { dt: dt.value, acceleration: acceleration.value };
    const kernel = { module: 'grid/faces', entry: 'add_force', over: velocity.domain.nodes, args };
    return {
      velocity: { ...velocity, values: recorder.kernel({ ...kernel, write: { velocity: velocity.values } }).velocity },
    };
  },
});
