import type { Inertia } from '../../src/data/energy.ts';
import { fieldOf } from '../../src/data/fields.ts';
import { InputError } from '../../src/errors.ts';
import { defineNode } from '../../src/eval/node.ts';
import { nodeVelocityInput } from '../grid/sockets.ts';
import { mapEntries } from '../solver/vectors.ts';
import { energyInput, stateInput } from './sockets.ts';
import { nodesOf } from './terms.ts';

export default defineNode({
  type: 'end-velocity',
  label: 'End Velocity',
  help: "The velocity at the end of a step that gives this displacement, under the inertia's rule.",
  equation: String.raw`\text{backward Euler: } v' = x / \Delta t
    \text{midpoint: } v' = 4 x / \Delta t - v`,
  citation: 'Gast, Schroeder, Stomakhin, Jiang and Teran, Optimization Integrator for Large Time Steps, 2015',
  inputs: { energy: energyInput('inertia'), state: stateInput },
  outputs: { velocity: nodeVelocityInput('For G2P.') },
  build(recorder, { energy, state }) {
    const { offset, span } = energy.inertia as Inertia;
    const velocity = mapEntries(recorder, '(state - offset) / span', { state, offset }, { span });
    if (!energy.domain) throw new InputError('its energy lies on no grid.');
    return { velocity: fieldOf('NodeField', energy.domain, nodesOf(velocity), 'm/s') };
  },
});
