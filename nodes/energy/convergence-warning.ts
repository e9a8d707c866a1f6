import { ProgressWire } from '../../src/data/energy.ts';
import { UnknownsWire } from '../../src/data/operators.ts';
import { BooleanWire, booleanOf } from '../../src/data/small.ts';
import { mapLeaves } from '../../src/data/wire.ts';
import { defineNode, socket } from '../../src/eval/node.ts';
import { type Check, checked, notFinite } from '../../src/eval/record/reports.ts';
import { stateInput } from './sockets.ts';

/** As in kernels/energy/converge.wesl. */
const STATUS = { running: '0.0', converged: '1.0', stalled: '2.0' };

const shortfall = ([norm, goal]: readonly number[]): string =>
  `with a gradient of ${norm.toPrecision(2)}, short of ${goal.toPrecision(2)}`;

export default defineNode({
  type: 'convergence-warning',
  label: 'Convergence Warning',
  help: 'Passes on the result of a minimisation, and warns if it ran out of iterations or stalled.',
  inputs: { state: stateInput, progress: socket(ProgressWire, 'From the last Convergence Test.') },
  outputs: {
    state: socket(UnknownsWire, 'Unchanged.'),
    converged: socket(BooleanWire, 'Whether it reached the tolerance, or the limit of single precision.'),
  },
  build(recorder, { state, progress: { norm, goal, status } }) {
    const common = { args: { norm, goal, outcome: status }, values: ['norm', 'goal'] };
    const checks: Check[] = [
      {
        ...common,
        when: notFinite('norm'),
        severity: 'error',
        message: () => "the energy's gradient is not finite. Check the materials and the velocity that feed this step.",
      },
      {
        ...common,
        when: `outcome <= ${STATUS.running}`,
        severity: 'warning',
        message: (values) =>
          `Newton ran out of iterations ${shortfall(values)}. Raise maxIterations or the tolerance, or shorten the step.`,
      },
      {
        ...common,
        when: `outcome == ${STATUS.stalled}`,
        severity: 'warning',
        message: (values) =>
          `Newton found no step that lowers the energy, ${shortfall(values)}. Shorten the step, and check that the energy is continuous.`,
      },
    ];
    return {
      state: mapLeaves(state, (block) => checks.reduce((subject, check) => checked(recorder, subject, check), block)),
      converged: booleanOf(recorder.compute('f32', `f32(status == ${STATUS.converged})`, { status })),
    };
  },
});
