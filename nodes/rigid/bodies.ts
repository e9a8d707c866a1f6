import { Code, own, uint } from '../../src/data/code.ts';
import { type Data, rows, vectorType } from '../../src/data/data.ts';
import type { RigidBodies } from '../../src/data/solids.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import { rowsIn } from '../solids/tables.ts';

const module = 'rigid/motion';
const POSE = 'package::rigid::pose';

const unknownRows = ({ dim, bodies }: RigidBodies) => rows(2 * rowsIn(bodies.mass), dim);

/** Momenta as the block `bodies` of velocities, or forces and torques as one of accelerations. */
export function perMass(recorder: Recorder, rigid: RigidBodies, linear: Data, angular: Data): Data {
  const { orientation, mobility, mass } = rigid.bodies;
  return recorder.shared('per mass', [linear, angular, orientation], () => {
    const args = { linear, angular, orientation, mobility, mass };
    return recorder.kernel({
      module,
      entry: 'per_mass',
      over: unknownRows(rigid),
      args,
      write: { result: vectorType(rigid.dim) },
    }).result;
  });
}

export function bodyVelocities(recorder: Recorder, rigid: RigidBodies): Data {
  return perMass(recorder, rigid, rigid.bodies.momentum, rigid.bodies.angularMomentum);
}

export function bodyMasses(recorder: Recorder, rigid: RigidBodies): Data {
  const args = { mass: rigid.bodies.mass };
  return recorder.kernel({ module, entry: 'masses', over: unknownRows(rigid), args, write: { result: 'f32' } }).result;
}

/** For each body, the matrix that turns its second row of unknowns into its angular velocity. */
export function spinners(recorder: Recorder, { bodies: { orientation, mobility } }: RigidBodies): Data {
  return recorder.shared('spinners', [orientation], () =>
    recorder.compute('mat3x3f', `${POSE}::spinner(orientation, mobility)`, { orientation, mobility }),
  );
}

/** The block `bodies` of a load, from `parts` rows of force and torque for each body. */
export function sumLoads(
  recorder: Recorder,
  rigid: RigidBodies,
  partials: Record<'force' | 'torque', Data>,
  parts: number,
): Data {
  const args = { ...partials, parts: uint(parts), spinners: spinners(recorder, rigid) };
  const write = { result: vectorType(rigid.dim) };
  return recorder.kernel({ module, entry: 'sum_loads', over: unknownRows(rigid), args, write }).result;
}

export function spins(
  recorder: Recorder,
  { bodies: { orientation, mobility, angularMomentum, mass } }: RigidBodies,
): Data {
  return recorder.shared('spins', [orientation, angularMomentum], () =>
    recorder.compute('vec3f', `${POSE}::spin_of(orientation, mobility, angularMomentum / mass)`, {
      orientation,
      mobility,
      angularMomentum,
      mass,
    }),
  );
}

/** Where the surfaces' points are. */
export function pointsOf(recorder: Recorder, { dim, points, bodies: { centre, orientation } }: RigidBodies): Data {
  const args = { position: own(points.position), body: own(points.body), centre, orientation };
  return recorder.kernel({ module, entry: 'place', over: points.body.set, args, write: { result: vectorType(dim) } })
    .result;
}

/** kernels/rigid/distance.wesl, bound to these bodies. */
export function bodyDistances({
  bodies: { centre, orientation, reach, gridOrigin, gridShape },
  distance,
}: RigidBodies): Code {
  return new Code('rigid/distance', {
    centre,
    orientation,
    reach,
    origin: gridOrigin,
    extents: gridShape,
    distance,
    count: uint(rowsIn(centre)),
  });
}
