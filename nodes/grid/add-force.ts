import { own } from '../../src/data/code.ts';
import type { Data } from '../../src/data/data.ts';
import { type NodeField, NodeFieldWire } from '../../src/data/fields.ts';
import { InputError } from '../../src/errors.ts';
import { defineNode, live, optional } from '../../src/eval/node.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import { depositTogether } from '../transfer/deposit.ts';
import { anyVelocityInput, dtInput, onSitesOf } from './sampling.ts';

export default defineNode({
  type: 'add-force',
  label: 'Add Force',
  keywords: 'gravity wind',
  help: 'Accelerates the grid for one substep: uniformly, and on nodes also by a field of forces.',
  equation: String.raw`v_i \leftarrow v_i + \Delta t \left(a + \frac{f_i}{m_i}\right)`,
  inputs: {
    velocity: anyVelocityInput('Before the force.'),
    dt: dtInput,
    force: optional(NodeFieldWire, 'On each node, as from Stress Force.', { unit: 'N' }),
    mass: optional(NodeFieldWire, 'From P2G. It goes with "force".', { unit: 'kg' }),
  },
  params: { acceleration: live.vector([0, -9.81, 0], 'Force per unit of mass.', { unit: 'm/s^2' }) },
  outputs: { velocity: anyVelocityInput('After the force. Nodes with no mass stay at rest.') },
  build(recorder, { velocity, dt, force, mass, acceleration }) {
    if (force && velocity.kind !== 'NodeField')
      throw new InputError('wrong staggering: input "force" lies on nodes, and input "velocity" on faces.');
    if (force && !mass) throw new InputError('input "force" needs input "mass". Wire it from P2G.');
    const pushed = force && mass ? push(recorder, velocity as NodeField, force, mass, dt.value) : velocity;
    const mask = pushed.kind === 'NodeField' ? pushed.valid : undefined;
    const { velocity: values } = recorder.kernel({
      module: 'grid/faces',
      entry: 'add_force',
      over: pushed.values.set,
      args: { dt: dt.value, acceleration: acceleration.value, mask: mask && own(mask) },
      write: { velocity: pushed.values },
    });
    return { velocity: { ...pushed, values } };
  },
});

function push(recorder: Recorder, velocity: NodeField, force: NodeField, mass: NodeField, dt: Data): NodeField {
  const together = depositTogether(recorder, velocity.values, mass.values, force.values, dt);
  if (together) return { ...velocity, values: together.velocity, valid: together.valid };
  const v = velocity.values;
  const args = { v, f: onSitesOf(recorder, v, force.values), m: onSitesOf(recorder, v, mass.values), dt };
  return { ...velocity, values: recorder.compute(v.type, 'select(v, v + dt * f / m, m > 0.0)', args) };
}
