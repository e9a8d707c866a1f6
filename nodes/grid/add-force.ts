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
    further: optional(NodeFieldWire, 'A second force, as from Energy Force.', { unit: 'N' }),
  },
  params: { acceleration: live.vector([0, -9.81, 0], 'Force per unit of mass.', { unit: 'm/s^2' }) },
  outputs: { velocity: anyVelocityInput('After the force. Nodes with no mass stay at rest.') },
  build(recorder, { velocity, dt, force, further, mass, acceleration }) {
    const forces = [force, further].flatMap((field) => field ?? []);
    const input = force ? 'force' : 'further';
    if (forces.length && velocity.kind !== 'NodeField')
      throw new InputError(`wrong staggering: input "${input}" lies on nodes, and input "velocity" on faces.`);
    if (forces.length && !mass) throw new InputError(`input "${input}" needs input "mass". Wire it from P2G.`);
    const pushed =
      forces.length && mass
        ? forces.reduce((grid, next) => push(recorder, grid, next, dt.value), {
            velocity: velocity as NodeField,
            mass: mass.values,
          }).velocity
        : velocity;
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

interface Grid {
  readonly velocity: NodeField;
  readonly mass: Data;
}

function push(recorder: Recorder, { velocity, mass }: Grid, force: NodeField, dt: Data): Grid {
  const together = depositTogether(recorder, velocity.values, mass, force.values, dt);
  // With its own mass, so that a further force does not bring P2G's scatter back.
  if (together)
    return { velocity: { ...velocity, values: together.velocity, valid: together.valid }, mass: together.mass };
  const v = velocity.values;
  const args = { v, f: onSitesOf(recorder, v, force.values), m: onSitesOf(recorder, v, mass), dt };
  const values = recorder.compute(v.type, 'select(v, v + dt * f / m, m > 0.0)', args);
  return { velocity: { ...velocity, values }, mass };
}
