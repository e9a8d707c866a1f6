import { UnknownsWire } from '../../src/data/operators.ts';
import { defineNode, socket } from '../../src/eval/node.ts';
import { MONOLITH_PAPER } from '../solids/sockets.ts';
import { unknownsOf } from '../solids/unknowns.ts';
import { systemInput } from '../solver/vectors.ts';
import { type DualSystem, forcesOf, searchAlong, searchOutputs } from './dual.ts';

export default defineNode({
  type: 'contact-apply',
  label: 'Contact Apply',
  help: "The Newton step that solves Contact Assemble's system, and the energy along which to search: the solids' own, less the work of the contacts' forces.",
  equation: String.raw`s = \Delta t^2 M^{-1} (J^T c - L g - \nabla E)
    E_c(x) = E(x) - c^T J x`,
  citation: MONOLITH_PAPER,
  inputs: { system: systemInput('stepOf', 'contacts'), solution: socket(UnknownsWire, 'From Bounded Solve.') },
  outputs: {
    ...searchOutputs,
    forces: socket(UnknownsWire, "In each contact's frame: along the normal, and then the tangents."),
  },
  build(recorder, { system, solution }) {
    const dual = system as Required<DualSystem>;
    const forces = forcesOf(solution, dual.contacts);
    return {
      ...searchAlong(recorder, dual, solution, dual.contacts.spread(forces)),
      forces: unknownsOf({ contacts: forces }),
    };
  },
});
