import { UnknownsWire } from '../../src/data/operators.ts';
import { BooleanWire, NumberWire } from '../../src/data/small.ts';
import { mapLeaves } from '../../src/data/wire.ts';
import { defineNode, socket } from '../../src/eval/node.ts';
import { type Check, checked, notFinite } from '../../src/eval/record/reports.ts';

export default defineNode({
  type: 'lcp-warning',
  label: 'LCP Warning',
  help: 'Passes on the solution of a complementarity problem, and warns if its loop ran out of iterations.',
  inputs: {
    x: socket(UnknownsWire, 'The last guess.'),
    residual: socket(NumberWire, 'From the last LCP Residual.'),
    done: socket(BooleanWire, 'From the last LCP Residual.'),
    iterations: socket(NumberWire, 'The passes taken.'),
  },
  outputs: { x: socket(UnknownsWire, 'Unchanged.') },
  build(recorder, { x, residual, done, iterations }) {
    const args = { residual: residual.value, done: done.value, iterations: iterations.value };
    const checks: Check[] = [
      {
        when: notFinite('residual'),
        args,
        severity: 'error',
        message: () => 'the residual is not finite. Check the velocity and the forces that feed this solve.',
      },
      {
        when: 'done == 0.0',
        args,
        values: ['iterations', 'residual'],
        severity: 'warning',
        message: ([count, left]) =>
          `the separating solve did not converge: after ${count} iterations its relative residual is ${left.toPrecision(2)}. Raise maxIterations or the tolerance, or choose another solver.`,
      },
    ];
    return { x: mapLeaves(x, (block) => checks.reduce((subject, check) => checked(recorder, subject, check), block)) };
  },
});
