// What solids bring to a step, as unknowns.
import { own } from '../../src/data/code.ts';
import type { Data } from '../../src/data/data.ts';
import type { Energy, Inertia } from '../../src/data/energy.ts';
import type { Unknowns } from '../../src/data/operators.ts';
import type { RigidBodies, SolidMesh } from '../../src/data/solids.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import { retimed } from '../../src/eval/record/retime.ts';
import { inertiaTerm } from '../energy/inertia-term.ts';
import { withTerm } from '../energy/terms.ts';
import { bodyMasses, bodyVelocities, perMass } from '../rigid/bodies.ts';
import { mapEntries, zerosLike } from '../solver/vectors.ts';
import { positionsOf } from './body.ts';
import type { Solids } from './sockets.ts';
import { unknownsOf } from './unknowns.ts';

export function massOf(recorder: Recorder, { elastic, rigid }: Solids): Unknowns {
  return unknownsOf({ vertices: elastic?.vertices.mass, bodies: rigid && bodyMasses(recorder, rigid) });
}

/** The vertices' velocity, with that of the pinned ones as their scripts have it over the coming step. */
export function drivenVelocity(recorder: Recorder, mesh: SolidMesh, dt: Data): Data {
  const { pin, velocity: start } = mesh.vertices;
  return recorder.shared('driven velocity', [start, pin, dt], () =>
    mesh.pins.reduce((velocity, now, index) => {
      const halfway = retimed(
        recorder,
        now,
        recorder.compute('f32', 'time + 0.5 * dt', { time: recorder.clock.time, dt }),
      );
      const args = { pin: own(pin), position: own(positionsOf(recorder, mesh)), number: index + 1, now, halfway, dt };
      return recorder.kernel({ module: 'solids/pins', entry: 'drive', over: pin.set, args, write: { velocity } })
        .velocity;
    }, start),
  );
}

export function velocityOf(recorder: Recorder, { elastic, rigid }: Solids, dt: Data): Unknowns {
  return unknownsOf({
    vertices: elastic && drivenVelocity(recorder, elastic, dt),
    bodies: rigid && bodyVelocities(recorder, rigid),
  });
}

/** From gravity, the applied forces and the fluid's. Pinned vertices have none. */
export function accelerationOf(recorder: Recorder, { elastic, rigid }: Solids, gravity: Data): Unknowns {
  const ofVertices = ({ vertices: { force, fluidForce, mass, pin } }: SolidMesh): Data =>
    recorder.compute(
      force.type,
      'f32(pin == 0.0) * (package::lib::space::from_3d(gravity) + (force + fluidForce) / mass)',
      { force, fluidForce, mass, pin, gravity },
    );
  const ofBodies = (all: RigidBodies): Data => {
    const { force, fluidForce, torque, fluidTorque, mass } = all.bodies;
    const linear = recorder.compute('vec3f', 'mass * gravity + force + fluidForce', {
      mass,
      gravity,
      force,
      fluidForce,
    });
    return perMass(recorder, all, linear, recorder.compute('vec3f', 'torque + fluidTorque', { torque, fluidTorque }));
  };
  return unknownsOf({ vertices: elastic && ofVertices(elastic), bodies: rigid && ofBodies(rigid) });
}

interface Flight extends Readonly<Record<'mass' | 'velocity' | 'acceleration', Unknowns>> {
  readonly dt: Data;
  /** A displacement to aim for in place of that of free flight. */
  readonly target?: Unknowns;
}

/** The inertia of a backward Euler step, and the velocity at the end of one that nothing hinders. */
export function freeFlight(
  recorder: Recorder,
  { mass, velocity: v, acceleration: a, dt, target }: Flight,
): { energy: Energy & { inertia: Inertia }; free: Unknowns } {
  const free = mapEntries(recorder, 'v + dt * a', { v, a }, { dt });
  const span = recorder.compute('f32', 'max(dt, 1e-12)', { dt });
  const moved = (speed: Unknowns): Unknowns => mapEntries(recorder, 'span * speed', { speed }, { span });
  const [coasting, falling] = [moved(v), target ?? moved(free)];
  const term = inertiaTerm(recorder, mass, falling, recorder.compute('f32', '1.0 / (span * span)', { span }));
  const inertia = { mass, offset: zerosLike(recorder, v), span, dt, moving: span, coasting, falling };
  return { energy: { ...withTerm(undefined, term), inertia }, free };
}

/** 1 / mass, and zero at pinned vertices. */
export function mobilityOf(recorder: Recorder, solids: Solids): Unknowns {
  const { vertices, bodies } = massOf(recorder, solids).blocks;
  return unknownsOf({
    vertices:
      solids.elastic &&
      recorder.compute('f32', 'f32(pin == 0.0) / mass', { mass: vertices, pin: solids.elastic.vertices.pin }),
    bodies: bodies && recorder.compute('f32', '1.0 / mass', { mass: bodies }),
  });
}
