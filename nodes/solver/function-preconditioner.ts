import { PreconditionerWire, type Unknowns } from '../../src/data/operators.ts';
import { InputError } from '../../src/errors.ts';
import { defineNode, socket } from '../../src/eval/node.ts';
import { FunctionWire } from '../../src/eval/trace/groups.ts';

export default defineNode({
  type: 'function-preconditioner',
  label: 'Function Preconditioner',
  help: 'Makes a preconditioner of a group with input "residual" and output "correction". It must be linear and symmetric.',
  equation: 'M^{-1} r = f(r)',
  inputs: { function: socket(FunctionWire, 'The group, with its other inputs bound.') },
  outputs: { preconditioner: socket(PreconditionerWire, 'For Linear Solve.') },
  build(_, { function: callee }) {
    if (!callee.inputs.includes('residual') || !callee.outputs.includes('correction')) {
      throw new InputError(
        `group "${callee.name}" needs an unbound input "residual" and an output "correction". Add them, or choose a V-cycle.`,
      );
    }
    const apply = (residual: Unknowns): Unknowns => {
      const { correction } = callee.call({ residual });
      if (correction?.kind !== 'Unknowns')
        throw new InputError(
          `output "correction" of group "${callee.name}" must carry Unknowns. Wire it from a solve or a smoother.`,
        );
      return correction as Unknowns;
    };
    return { preconditioner: { kind: 'Preconditioner' as const, apply } };
  },
});
