import { FaceFieldWire } from '../../src/data/fields.ts';
import { LinearSystemWire, UnknownsWire } from '../../src/data/operators.ts';
import { defineNode, optional, socket } from '../../src/eval/node.ts';
import { MONOLITH_PAPER } from '../solids/sockets.ts';
import { unknownsOf } from '../solids/unknowns.ts';
import { systemInput } from '../solver/vectors.ts';
import { forcesOf, netForce, searchAlong, searchOutputs } from '../touch/dual.ts';
import type { MonolithSystem } from './monolith-assemble.ts';

export default defineNode({
  type: 'recover-velocities',
  label: 'Recover Velocities',
  keywords: 'monolith apply',
  help: "The solids' Newton step and the forces in the solution of Monolith Assemble's system. It adds the viscous force to the fluid, and leaves the pressure to Pressure Apply.",
  equation: String.raw`(u, v_e, v_r) = w^* - \Delta t \, M^{-1} B y`,
  citation: MONOLITH_PAPER,
  inputs: { system: systemInput('stepOf', 'fluid'), solution: socket(UnknownsWire, 'From Bounded Solve.') },
  outputs: {
    ...searchOutputs,
    velocity: optional(FaceFieldWire, 'After the viscous stress: for Pressure Apply.', {
      unit: 'm/s',
      owes: ['divergence-free'],
    }),
    pressure: optional(UnknownsWire, 'The solution, as Pressure Apply takes it.'),
    pressureSystem: optional(LinearSystemWire, 'With the flux after the viscous stress: for Flux Residual.'),
    stress: optional(UnknownsWire, 'The viscous stress in Pa, as a later guess.'),
    load: socket(UnknownsWire, "The fluid's force on the solids, for Fluid Load."),
    forces: optional(UnknownsWire, "In each contact's frame: along the normal, and then the tangents."),
  },
  build(recorder, { system, solution }) {
    const monolith = system as MonolithSystem;
    const { contacts, fluid, gradient } = monolith;
    const forces = contacts && forcesOf(solution, contacts);
    const load = netForce(recorder, gradient, fluid ? [fluid.loadOf(solution)] : []);
    const push = netForce(recorder, gradient, [load.blocks, ...(forces ? [contacts.spread(forces).blocks] : [])]);
    const { q, velocity, stress, system: pressureSystem } = fluid?.recover(solution) ?? {};
    return {
      ...searchAlong(recorder, monolith, solution, push),
      velocity,
      pressure: q,
      pressureSystem,
      stress,
      load,
      forces: forces && unknownsOf({ contacts: forces }),
    };
  },
});
