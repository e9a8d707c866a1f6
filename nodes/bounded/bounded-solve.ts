import { PreconditionerWire, UnknownsWire } from '../../src/data/operators.ts';
import { BooleanWire, booleanOf, NumberWire, numberOf } from '../../src/data/small.ts';
import { mapLeaves } from '../../src/data/wire.ts';
import { defineNode, live, optional, socket, structural } from '../../src/eval/node.ts';
import { type Check, checked, notFinite } from '../../src/eval/record/reports.ts';
import { systemInput } from '../solver/vectors.ts';
import { mprgp } from './mprgp.ts';

export default defineNode({
  type: 'bounded-solve',
  label: 'Bounded Solve',
  keywords: 'mprgp quadratic program box constraints complementarity',
  help: "Minimises a positive system's quadratic within the bounds that it carries, by MPRGP. With no bounds it is conjugate gradients.",
  equation: String.raw`x = \underset{\ell \le x \le u}{\text{argmin}} \; \tfrac{1}{2} x^T A x - x^T b`,
  citation:
    'Dostál and Schöberl, Minimizing Quadratic Functions Subject to Bound Constraints with the Rate of Convergence and Finite Termination, 2005',
  inputs: {
    system: systemInput('diagonal'),
    preconditioner: optional(PreconditionerWire, 'For the entries that are off their bounds. Unwired, it is Jacobi.'),
    guess: optional(UnknownsWire, 'It is brought within the bounds. Unwired, it is zero.'),
  },
  params: {
    tolerance: live.number(
      1e-4,
      "It stops when the projected residual is this share of the system's reference, or else of its right-hand side.",
      { above: 0, max: 1 },
    ),
    maxIterations: live.int(1000, 'Each takes one product. It warns if it gets this far.', { min: 0 }),
    inexact: structural.boolean(false, 'Stopping short is no cause for a warning, as inside Newton.'),
  },
  outputs: {
    solution: socket(UnknownsWire, 'Within the bounds.'),
    iterations: socket(NumberWire, 'Iterations taken.', { unit: '1' }),
    residual: socket(NumberWire, 'The last relative residual.', { unit: '1' }),
    converged: socket(BooleanWire, 'Whether it reached the tolerance.'),
  },
  build(recorder, { system, preconditioner, guess, tolerance: { value: tolerance }, maxIterations, inexact }) {
    const { x, relative, passes } = mprgp(recorder, system, {
      guess,
      preconditioner,
      tolerance,
      maxPasses: maxIterations.value,
    });
    const args = { relative, passes, tolerance };
    const broken: Check = {
      when: notFinite('relative'),
      args,
      severity: 'error',
      message: () => 'the residual is not finite. Check the velocities and the forces that feed this solve.',
    };
    const short: Check = {
      when: 'relative > tolerance',
      args,
      values: ['passes', 'relative', 'tolerance'],
      severity: 'warning',
      message: ([count, reached, wanted]) =>
        `the solve stopped after ${count} iterations at a relative residual of ${reached.toPrecision(2)}, short of ${wanted.toPrecision(2)}. Raise maxIterations, or shorten the step.`,
    };
    const checks = inexact ? [broken] : [broken, short];
    return {
      solution: mapLeaves(x, (block) => checks.reduce((subject, check) => checked(recorder, subject, check), block)),
      iterations: numberOf(passes, '1'),
      residual: numberOf(relative, '1'),
      converged: booleanOf(recorder.compute('f32', 'f32(relative <= tolerance)', { relative, tolerance })),
    };
  },
});
