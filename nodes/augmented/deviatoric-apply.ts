import { UnknownsWire } from '../../src/data/operators.ts';
import { InputError } from '../../src/errors.ts';
import { defineNode, socket } from '../../src/eval/node.ts';
import { velocityInput } from '../grid/sockets.ts';
import { AUGMENTED_PAPER } from '../heat/thermal.ts';

export default defineNode({
  type: 'deviatoric-apply',
  label: 'Deviatoric Apply',
  help: 'Adds the change that the shear stress makes to the velocity.',
  equation: String.raw`v^* = v + \delta v`,
  citation: AUGMENTED_PAPER,
  inputs: {
    velocity: velocityInput('The same as for Deviatoric Assemble.'),
    solution: socket(UnknownsWire, "The solution of that node's system."),
  },
  outputs: { velocity: velocityInput('For the pressure solve.', { spoils: ['divergence-free'], keeps: 'velocity' }) },
  build(recorder, { velocity, solution }) {
    const [v, change] = [velocity.values, solution.blocks.faces];
    if (change?.type !== v.type)
      throw new InputError('input "solution" does not lie on faces. Solve the system of Deviatoric Assemble.');
    return { velocity: { ...velocity, values: recorder.compute(v.type, 'v + change', { v, change }) } };
  },
});
