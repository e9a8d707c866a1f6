import { own } from '../../src/data/code.ts';
import type { Data } from '../../src/data/data.ts';
import { type FaceField, FaceFieldWire, type NodeField, NodeFieldWire } from '../../src/data/fields.ts';
import { InputError } from '../../src/errors.ts';
import { defineNode, live, optional } from '../../src/eval/node.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import { total } from '../solver/vectors.ts';
import { depositTogether } from '../transfer/deposit.ts';
import { onSitesOf } from './sampling.ts';
import { anyVelocityInput, dtInput } from './sockets.ts';

type Grid = FaceField | NodeField;

const placeOf = ({ kind }: Grid): string => (kind === 'FaceField' ? 'faces' : 'nodes');

export default defineNode({
  type: 'add-force',
  label: 'Add Force',
  keywords: 'gravity wind',
  help: 'Accelerates the grid for one substep: uniformly, and by a field of forces.',
  equation: String.raw`v_i \leftarrow v_i + \Delta t \left(a + \frac{f_i}{m_i}\right)`,
  inputs: {
    velocity: anyVelocityInput('Before the force.'),
    dt: dtInput,
    force: optional([NodeFieldWire, FaceFieldWire], 'On each node or face, as from Stress Force.', { unit: 'N' }),
    mass: optional([NodeFieldWire, FaceFieldWire], 'From P2G. It goes with "force".', { unit: 'kg' }),
    further: optional(NodeFieldWire, 'A second force, as from Energy Force.', { unit: 'N' }),
  },
  params: { acceleration: live.vector([0, -9.81, 0], 'Force per unit of mass.', { unit: 'm/s^2' }) },
  outputs: {
    velocity: anyVelocityInput('After the force. Nodes with no mass stay at rest.', {
      spoils: ['divergence-free'],
      keeps: 'velocity',
    }),
    mass: optional([NodeFieldWire, FaceFieldWire], 'Read here, it spares P2G a scatter of its own.', { unit: 'kg' }),
  },
  build(recorder, { velocity, dt, force, further, mass, acceleration }) {
    const forces = [force, further].flatMap((field) => field ?? []);
    const input = force ? 'force' : 'further';
    for (const [name, field] of Object.entries({ force, further, mass: forces.length ? mass : undefined })) {
      if (field && field.kind !== velocity.kind)
        throw new InputError(
          `wrong staggering: input "${name}" lies on ${placeOf(field)}, and input "velocity" on ${placeOf(velocity)}.`,
        );
    }
    if (forces.length && !mass) throw new InputError(`input "${input}" needs input "mass". Wire it from P2G.`);
    const [pushed, masses] =
      forces.length && mass
        ? push(
            recorder,
            velocity,
            mass.values,
            forces.map(({ values }) => values),
            dt.value,
          )
        : [velocity];
    const mask = pushed.kind === 'NodeField' ? pushed.valid : undefined;
    const { velocity: values } = recorder.kernel({
      module: 'grid/faces',
      entry: 'add_force',
      over: pushed.values.set,
      args: { dt: dt.value, acceleration: acceleration.value, mask: mask && own(mask) },
      write: { velocity: pushed.values },
    });
    return { velocity: { ...pushed, values }, mass: mass && { ...mass, values: masses ?? mass.values } };
  },
});

function push(recorder: Recorder, velocity: Grid, mass: Data, forces: readonly Data[], dt: Data): [Grid, Data] {
  const [force, further] = forces;
  const v = velocity.values;
  const all = depositTogether(recorder, v, mass, force, dt, further);
  if (all) return [{ ...velocity, values: all.velocity, valid: all.valid }, all.mass];
  // With the mass of that scatter, so that the further force does not bring P2G's own back.
  const first = further && depositTogether(recorder, v, mass, force, dt);
  if (first)
    return push(recorder, { ...velocity, values: first.velocity, valid: first.valid }, first.mass, [further], dt);
  const f = total(
    recorder,
    forces.map((each) => onSitesOf(recorder, v, each)),
  );
  const args = { v, f, m: onSitesOf(recorder, v, mass), dt };
  // m - m is a zero of the mass's own type: faces have one for each axis.
  return [{ ...velocity, values: recorder.compute(v.type, 'select(v, v + dt * f / m, m > m - m)', args) }, mass];
}
