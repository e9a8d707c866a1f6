import { LinearSystemWire, UnknownsWire } from '../../src/data/operators.ts';
import { defineNode, socket } from '../../src/eval/node.ts';
import { energyInput, stateInput } from '../energy/sockets.ts';
import { MONOLITH_PAPER, solidInputs } from '../solids/sockets.ts';
import { contactsInput } from './contacts.ts';
import { dualSystem, forcesInput, freeStep } from './dual.ts';
import { contactMultipliers, strainMultipliers } from './multipliers.ts';

export default defineNode({
  type: 'contact-assemble',
  label: 'Contact Assemble',
  keywords: 'friction coulomb dual schur',
  help: "One Newton step of solids in contact, as a positive system with bounds. Its unknowns are the contacts' forces c and the elements' scaled strains g. Friction is limited by the normal forces given.",
  equation: String.raw`(R + \Delta t^2 B^T M^{-1} B) \, y = b
    B = [\, J^T \;\; {-L} \,], \quad K = L L^T, \quad y = (c, g)
    c_n \ge 0, \quad |c_t| \le \mu \, c_n^\text{before}`,
  citation: MONOLITH_PAPER,
  inputs: {
    ...solidInputs,
    energy: energyInput('inertia'),
    state: stateInput,
    contacts: contactsInput,
    forces: forcesInput,
  },
  outputs: {
    system: socket(LinearSystemWire, 'For Bounded Solve.'),
    guess: socket(UnknownsWire, 'The forces given.'),
  },
  build(recorder, { energy, state, contacts, forces, ...solids }) {
    const step = freeStep(recorder, solids, energy, state);
    const factors = energy.terms.flatMap((term) => term.factor?.(state) ?? []);
    const { system, guess } = dualSystem(recorder, step, [
      contactMultipliers(recorder, step, contacts, forces),
      ...strainMultipliers(recorder, step, factors),
    ]);
    return { system: { ...system, contacts }, guess };
  },
});
