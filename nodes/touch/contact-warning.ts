import { UnknownsWire } from '../../src/data/operators.ts';
import { BooleanWire, NumberWire } from '../../src/data/small.ts';
import { mapLeaves } from '../../src/data/wire.ts';
import { defineNode, socket } from '../../src/eval/node.ts';
import { type Check, checked } from '../../src/eval/record/reports.ts';
import { stateInput } from '../energy/sockets.ts';

export default defineNode({
  type: 'contact-warning',
  label: 'Contact Warning',
  keywords: 'convergence newton',
  help: "Passes on the result of Contact Solve's Newton steps, and warns if they ran out.",
  inputs: {
    state: stateInput,
    converged: socket(BooleanWire, 'From the end of their Repeat zone.'),
    change: socket(NumberWire, 'From the last Contact Apply.'),
  },
  outputs: { state: socket(UnknownsWire, 'Unchanged.') },
  build(recorder, { state, converged, change }) {
    const check: Check = {
      when: 'converged == 0.0',
      args: { converged: converged.value, change: change.value },
      values: ['100.0 * change'],
      severity: 'warning',
      message: ([share]) =>
        `the contact solve ran out of Newton steps, the last of which changed the velocity by ${Number(share.toPrecision(2))}% of what the forces add in a step. Shorten the step, or allow more: raise maxIterations of Contact Solve, or lower the tolerance of a Solid Step around it.`,
    };
    return { state: mapLeaves(state, (block) => checked(recorder, block, check)) };
  },
});
