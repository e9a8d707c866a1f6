import { type LinearSystem, LinearSystemWire, PreconditionerWire, type Unknowns } from '../../src/data/operators.ts';
import { defineNode, socket } from '../../src/eval/node.ts';
import { mapEntries } from '../solver/vectors.ts';
import { freeSystem } from './free-system.ts';
import { activeInput, energyInput, gradientInput, OPTIMIZATION_PAPER, stateInput } from './sockets.ts';
import { inverseOf, normWeightsOf, sumOf } from './terms.ts';

export default defineNode({
  type: 'linearise',
  label: 'Linearise',
  help: "Newton's system H s = -g over the directions that are not held. The Hessian is never formed, and may be indefinite.",
  equation: String.raw`P \, \nabla^2 E(x) \, P \, s = -P g
    P = \text{the projector on what is free}`,
  citation: OPTIMIZATION_PAPER,
  inputs: { energy: energyInput(), state: stateInput, gradient: gradientInput, active: activeInput },
  outputs: {
    system: socket(
      LinearSystemWire,
      'With a diagonal for Jacobi, and blocks for Block Jacobi if nothing is held. Its residuals are weighted by 1 / mass.',
    ),
    mass: socket(PreconditionerWire, 'Divides by the mass, so that a solve keeps momentum however early it stops.'),
  },
  build(recorder, { energy, state, gradient, active }) {
    const { domain, inertia } = energy;
    const sum = sumOf(recorder, energy);
    const weights = inertia && (inertia.weights ?? normWeightsOf(recorder, inertia.mass));
    const rhs = mapEntries(recorder, '-g', { g: gradient });
    const multiply = (u: Unknowns): Unknowns => sum.product(state, u, gradient);
    const diagonal = sum.diagonal(state, gradient);
    const whole = freeSystem(recorder, { domain, rhs, multiply, diagonal, weights }, active);
    const isFree = !Object.keys(active?.held ?? {}).length;
    const system: LinearSystem = {
      ...whole,
      ...(isFree && { blocks: () => sum.blocks(state) }),
      ...(isFree && state.blocks.particles && !sum.tiesParticles && { looseParticles: true }),
    };
    // Scaled to invert the inertia's Hessian, so that what it gives is a displacement of the right size.
    const apply = (r: Unknowns): Unknowns =>
      inertia
        ? mapEntries(
            recorder,
            'span * dt * (inverse * r)',
            { r, inverse: inverseOf(recorder, inertia.mass) },
            { span: inertia.span, dt: inertia.dt },
          )
        : r;
    return { system, mass: { kind: 'Preconditioner' as const, domain, apply } };
  },
});
