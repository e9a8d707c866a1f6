import { CellFieldWire, FaceFieldWire } from '../../src/data/fields.ts';
import { LinearSystemWire, UnknownsWire } from '../../src/data/operators.ts';
import { InputError } from '../../src/errors.ts';
import { defineNode, live, optional, socket, structural } from '../../src/eval/node.ts';
import { CouplingWire } from '../coupling/wires.ts';
import { energyInput, stateInput } from '../energy/sockets.ts';
import { MONOLITH_PAPER, solidInputs } from '../solids/sockets.ts';
import type { StencilSystem } from '../solver/stencil-system.ts';
import { ContactsWire } from '../touch/contacts.ts';
import { type DualSystem, dualSystem, freeStep } from '../touch/dual.ts';
import { contactMultipliers, strainMultipliers } from '../touch/multipliers.ts';
import { fluidMultipliers } from './fluid.ts';
import { type FluidPart, StiffnessWire, StressCouplingWire } from './wires.ts';

export interface MonolithSystem extends DualSystem {
  readonly fluid?: FluidPart;
}

function needed<Value>(value: Value | undefined, name: string, by: string): Value {
  if (!value) throw new InputError(`input "${by}" needs input "${name}" too. Wire both, or neither.`);
  return value;
}

export default defineNode({
  type: 'monolith-assemble',
  label: 'Monolith Assemble',
  keywords: 'monolithic coupling pressure viscosity elasticity contact schur',
  help: 'One Newton step of fluid and solids together, as a positive system with bounds. Its unknowns are viscous stress s, pressure p, contact force c and scaled strain g. An unwired input drops its block.',
  equation: String.raw`(R + B^T M^{-1} B) \, y = b, \quad y = (s, p, c, g)
    B = \begin{bmatrix} D & G & 0 & 0 \\ -F_s & -F_p & -J^T & L \end{bmatrix}
    c_n \ge 0, \quad |c_t| \le \mu \, c_n^\text{before}`,
  citation: MONOLITH_PAPER,
  adds: ['stepOf', 'fluid', 'diagonal'],
  inputs: {
    ...solidInputs,
    energy: energyInput('inertia'),
    state: stateInput,
    stiffness: optional(StiffnessWire, 'From Factor Stiffness. Unwired, elastic forces are explicit.'),
    contacts: optional(ContactsWire, 'From Detect Contacts.'),
    forces: optional(UnknownsWire, "The contacts' forces so far, which limit friction."),
    system: optional(LinearSystemWire, 'From Pressure Assemble.', { needs: ['cutCells'] }),
    coupling: optional(CouplingWire, 'From Pressure Coupling, for that system.'),
    velocity: optional(FaceFieldWire, 'The same as for Pressure Assemble.', { unit: 'm/s' }),
    viscous: optional(StressCouplingWire, 'From Stress Coupling.'),
    pressure: optional(CellFieldWire, 'A guess, as from the step before.', { unit: 'Pa' }),
    stress: optional(UnknownsWire, 'A guess, from Recover Velocities.'),
  },
  params: {
    density: live.number(1000, 'Of the fluid.', { unit: 'kg/m^3', above: 0 }),
    slack: live.number(
      100,
      "The solids' error, as a share of what the forces add in a step, may be this many times the fluid's relative residual.",
      { above: 0 },
    ),
    sticky: structural.boolean(false, 'Takes the bounds away, so that contacts pull too, and never slip or let go.'),
  },
  outputs: {
    system: socket(LinearSystemWire, 'For Bounded Solve.'),
    guess: socket(UnknownsWire, 'From the forces, the pressure and the stress given.'),
    pressureSystem: optional(LinearSystemWire, "Near its pressure block, with the solids' yielding: for Multigrid."),
  },
  build(recorder, { elastic, rigid, energy, state, stiffness, contacts, forces, system, slack, sticky, ...given }) {
    const free = freeStep(recorder, { elastic, rigid }, energy, state);
    const reference = recorder.compute('f32', 'slack * slack * size', { slack: slack.value, size: free.reference });
    if (given.viscous) needed(system, 'system', 'viscous');
    const fluid =
      system &&
      fluidMultipliers(
        recorder,
        free,
        {
          system: system as StencilSystem,
          coupling: needed(given.coupling, 'coupling', 'system'),
          velocity: needed(given.velocity, 'velocity', 'system'),
          viscous: given.viscous,
          density: given.density.value,
          pressure: given.pressure?.values,
          stress: given.stress?.blocks,
        },
        reference,
      );
    const parts = [
      ...(fluid ? [fluid] : []),
      ...(contacts ? [contactMultipliers(recorder, free, contacts, needed(forces, 'forces', 'contacts'), sticky)] : []),
      ...strainMultipliers(recorder, free, stiffness ? [stiffness.factor] : []),
    ];
    if (!parts.length) throw new InputError('it has nothing to solve for. Wire "system", "contacts" or "stiffness".');
    const dual = dualSystem(recorder, free, parts);
    const whole: MonolithSystem = {
      ...dual.system,
      reference,
      contacts,
      fluid,
    };
    return { system: whole, guess: dual.guess, pressureSystem: fluid?.pressureSystem };
  },
});
