import { own } from '../../src/data/code.ts';
import { UnknownsWire } from '../../src/data/operators.ts';
import { RigidBodiesWire } from '../../src/data/solids.ts';
import { defineNode, optional, socket } from '../../src/eval/node.ts';
import { dtInput } from '../grid/sockets.ts';
import { solidInputs } from '../solids/sockets.ts';
import { rowsIn } from '../solids/tables.ts';
import { blockOf } from '../solids/unknowns.ts';
import { bodyVelocities } from './bodies.ts';

export default defineNode({
  type: 'advance-rigid',
  label: 'Advance Rigid',
  help: 'Gives rigid bodies their new momenta, and moves and turns them. The spin follows from the angular momentum, so a free body tumbles.',
  equation: String.raw`c' = c + \Delta t \, v'
    R' = \exp(\Delta t \, [\omega]) \, R, \quad \omega = R_{1/2} I_0^{-1} R_{1/2}^T L'`,
  inputs: { rigid: solidInputs.rigid, velocity: socket(UnknownsWire, 'With a block of bodies.'), dt: dtInput },
  outputs: { rigid: optional(RigidBodiesWire, 'At the end of the step.') },
  build(recorder, { rigid, velocity, dt }) {
    if (!rigid) return { rigid };
    const { centre, orientation, angularMomentum, mass, inertia, mobility } = rigid.bodies;
    const moved = recorder.kernel({
      module: 'rigid/motion',
      entry: 'advance',
      over: mass.set,
      args: {
        velocity: blockOf(velocity, 'bodies', 2 * rowsIn(mass)),
        before: bodyVelocities(recorder, rigid),
        mass: own(mass),
        inertia: own(inertia),
        mobility: own(mobility),
        dt: dt.value,
      },
      write: { centre, orientation, angularMomentum, momentum: 'vec3f' },
    });
    return { rigid: { ...rigid, bodies: { ...rigid.bodies, ...moved } } };
  },
});
