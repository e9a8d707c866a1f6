import type { Inertia } from '../../src/data/energy.ts';
import { UnknownsWire } from '../../src/data/operators.ts';
import { defineNode, socket } from '../../src/eval/node.ts';
import { energyInput, stateInput } from '../energy/sockets.ts';
import { mapEntries } from '../solver/vectors.ts';

export default defineNode({
  type: 'solid-velocity',
  label: 'Solid Velocity',
  help: 'The velocity of vertices and bodies that gives this displacement over the step.',
  equation: String.raw`v' = x / \Delta t`,
  inputs: { energy: energyInput('inertia'), state: stateInput },
  outputs: { velocity: socket(UnknownsWire, 'For Advance Solid and Advance Rigid.', { unit: 'm/s' }) },
  build: (recorder, { energy, state }) => ({
    velocity: mapEntries(recorder, 'state / span', { state }, { span: (energy.inertia as Inertia).span }),
  }),
});
