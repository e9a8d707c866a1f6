import type { Data } from '../../src/data/data.ts';
import { type EnergyTerm, EnergyWire, type Inertia } from '../../src/data/energy.ts';
import { UnknownsWire } from '../../src/data/operators.ts';
import { NumberWire, numberOf } from '../../src/data/small.ts';
import { defineNode, socket } from '../../src/eval/node.ts';
import { withTerm } from '../energy/terms.ts';
import { MONOLITH_PAPER } from '../solids/sockets.ts';
import { unknownsOf } from '../solids/unknowns.ts';
import { mapEntries, sumEntries, systemInput, zerosLike } from '../solver/vectors.ts';
import { type ContactSystem, forcesOf } from './dual.ts';

export default defineNode({
  type: 'contact-apply',
  label: 'Contact Apply',
  help: "The Newton step that solves Contact Assemble's system, and the energy along which to search: the solids' own, less the work of the contacts' forces.",
  equation: String.raw`s = \Delta t^2 M^{-1} (J^T c - L g - \nabla E)
    E_c(x) = E(x) - c^T J x`,
  citation: MONOLITH_PAPER,
  inputs: { system: systemInput('stepOf'), solution: socket(UnknownsWire, 'From Bounded Solve.') },
  outputs: {
    direction: socket(UnknownsWire, 'For Line Search.'),
    energy: socket(EnergyWire, 'For Line Search.'),
    gradient: socket(UnknownsWire, 'Of that energy, before the step.'),
    forces: socket(UnknownsWire, "In each contact's frame: along the normal, and then the tangents."),
    change: socket(NumberWire, 'The size of the step, in the measure of the residual.', { unit: '1' }),
  },
  build(recorder, { system, solution }) {
    const { contacts, energy, gradient, stepOf, reference } = system as ContactSystem;
    const { mass, span } = energy.inertia as Inertia;
    const forces = forcesOf(solution, contacts);
    const push = contacts.spread(forces);
    const work: EnergyTerm = {
      value: (x) => sumEntries(recorder, 'f32', '-dot(push, x)', { x, push }),
      change: (_, s) =>
        sumEntries(recorder, 'vec3f', 'vec3f(vec2f(-dot(push, s)), 2e-7 * dot(abs(push), abs(s)))', { s, push }),
      gradient: () => mapEntries(recorder, '-push', { push }),
      product: (_, u) => zerosLike(recorder, u),
      diagonal: (x) => zerosLike(recorder, x),
    };
    const s = stepOf(solution);
    const size = sumEntries(recorder, 'f32', 'mass * dot(s, s) / (span * span)', { s, mass }, { span });
    return {
      direction: s,
      energy: withTerm(energy, work),
      gradient: mapEntries(recorder, 'gradient - push', { gradient, push }),
      forces: unknownsOf({ contacts: forces }),
      change: numberOf(recorder.compute('f32', 'sqrt(size / reference)', { size, reference: reference as Data }), '1'),
    };
  },
});
