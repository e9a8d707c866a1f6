import type { Data } from '../../src/data/data.ts';
import { type Energy, type EnergyTerm, EnergyWire } from '../../src/data/energy.ts';
import { type Unknowns, UnknownsWire } from '../../src/data/operators.ts';
import { defineNode, optional, socket } from '../../src/eval/node.ts';
import { inertiaTerm } from '../energy/inertia-term.ts';
import { type SolidSystem, solidSystemInput } from '../solids/linear-step.ts';
import { massOf, mobilityOf } from '../solids/motion.ts';
import { quadraticTerm, vertexTerm } from '../solids/vertex-term.ts';
import { mapEntries, zerosLike } from '../solver/vectors.ts';

export default defineNode({
  type: 'correction-energy',
  label: 'Correction Energy',
  keywords: 'cut-cell contact quadratic',
  help: "The cost to solids of leaving the velocity that a linear step gave them. Minimised within contacts, it spreads each contact's impulse through the body's stiffness.",
  equation: String.raw`E(x) = \frac{1}{2 \Delta t} \|x - \Delta t \, v\|_Z^2 + f^T x`,
  adds: ['inertia'],
  inputs: {
    system: solidSystemInput,
    velocity: socket(UnknownsWire, 'From Coupled Solution.'),
    force: optional(UnknownsWire, "The contacts' force that the step assumed. It is taken back."),
  },
  outputs: {
    energy: socket(EnergyWire, 'For Contact Solve.'),
    state: socket(UnknownsWire, 'The displacement at that velocity.'),
  },
  build(recorder, { system, velocity, force }) {
    const { solids, dt, elements, flight, velocity: before } = (system as SolidSystem).step;
    const over = (v: Unknowns): Unknowns => mapEntries(recorder, 'dt * v', { v }, { dt });
    const [state, mass] = [over(velocity), massOf(recorder, solids)];
    const unsupported = force
      ? mapEntries(recorder, 'state - dt * dt * w * force', { state, force, w: mobilityOf(recorder, solids) }, { dt })
      : state;
    const terms: EnergyTerm[] = [
      inertiaTerm(recorder, mass, unsupported, recorder.compute('f32', '1.0 / (dt * dt)', { dt })),
    ];
    if (elements && solids.elastic) {
      const rate = recorder.compute('f32', '1.0 / dt', { dt });
      const scaled = (a: Data): Data => recorder.compute(a.type, 'rate * a', { a, rate });
      const stiffness = {
        product: (u: Data) => scaled(elements.product(u)),
        diagonal: () => scaled(elements.diagonal()),
        factor: () => elements.factor(rate),
      };
      terms.push(vertexTerm(recorder, solids.elastic, quadraticTerm(recorder, stiffness, state.blocks.vertices)));
    }
    const offset = zerosLike(recorder, state);
    const inertia = { mass, offset, span: dt, dt, moving: dt, coasting: over(before), falling: over(flight) };
    const energy: Energy = { kind: 'Energy', terms, inertia };
    return { energy, state };
  },
});
