import { type Data, rows } from '../../src/data/data.ts';
import { PreconditionerWire, type Unknowns, UnknownsWire } from '../../src/data/operators.ts';
import { BooleanWire, booleanOf, NumberWire, numberOf, SeriesWire } from '../../src/data/small.ts';
import { mapLeaves } from '../../src/data/wire.ts';
import { defineNode, live, optional, socket, structural } from '../../src/eval/node.ts';
import { loop } from '../../src/eval/record/loops.ts';
import { inlineKernel } from '../../src/eval/record/recorder.ts';
import { type Check, checked, notFinite } from '../../src/eval/record/reports.ts';
import { conjugateGradients } from './conjugate-gradients.ts';
import type { KrylovMethod } from './krylov.ts';
import { minres } from './minres.ts';
import { mapEntries, residualOf, squaredNorm, systemInput, zerosLike } from './vectors.ts';

const HISTORY = rows(1024);
/** Below this, squares of entries underflow: the right-hand side is zero for all purposes. */
const NEGLIGIBLE = '1e-30';
/** A guess whose residual is this many times that of zero is dropped: its rounding alone would exceed a tight tolerance. */
const WORST_GUESS = 30;
const METHODS: Readonly<Record<'cg' | 'minres', KrylovMethod>> = { cg: conjugateGradients, minres };

export default defineNode({
  type: 'linear-solve',
  label: 'Linear Solve',
  keywords: 'solver pcg conjugate gradients minres',
  help: 'Solves any symmetric system by preconditioned conjugate gradients or MINRES. It converges on the GPU.',
  equation: String.raw`A x = b
    \|b - A x\| \le \text{tolerance} \cdot \|b\|`,
  citation:
    'Hestenes and Stiefel, Methods of Conjugate Gradients for Solving Linear Systems, 1952; Paige and Saunders, Solution of Sparse Indefinite Systems of Linear Equations, 1975',
  inputs: {
    system: systemInput(),
    preconditioner: optional(PreconditionerWire, 'Unwired, there is none.'),
    guess: optional(UnknownsWire, 'Unwired, or if far worse than none, it starts from zero.'),
  },
  params: {
    tolerance: live.number(1e-5, "It stops when the residual's norm is this share of the right-hand side's.", {
      above: 0,
      max: 1,
    }),
    maxIterations: live.int(1000, 'It warns if it gets this far.', { min: 0 }),
    method: structural.choice(
      ['cg', 'minres'],
      'CG stops where the system is not positive, at its last iterate or else the preconditioned right-hand side. MINRES goes on.',
    ),
    inexact: structural.boolean(false, 'Stopping short is no cause for a warning, as inside Newton.'),
  },
  outputs: {
    solution: socket(UnknownsWire, 'With no part in the null space.'),
    iterations: socket(NumberWire, 'Iterations taken.', { unit: '1' }),
    residual: socket(NumberWire, 'The last relative residual.', { unit: '1' }),
    history: socket(
      SeriesWire,
      `The relative residual at the start and after each iteration, up to ${HISTORY.capacity} entries.`,
    ),
    converged: socket(BooleanWire, 'Whether it reached the tolerance.'),
  },
  build(recorder, { system, preconditioner, guess, tolerance, maxIterations, method, inexact }) {
    const project = (x: Unknowns): Unknowns => system.removeNullSpace?.(x) ?? x;
    const rhs = project(system.rhs);
    const size = squaredNorm(recorder, rhs, system.weights);
    const scale = system.reference ?? size;
    const warm = (x: Unknowns) => {
      const r = project(residualOf(recorder, system, rhs, x));
      const squared = squaredNorm(recorder, r, system.weights);
      // No residual is small beside a zero right-hand side, whose solution is zero whatever the guess.
      const isUseless = `size < ${NEGLIGIBLE} || squared > ${WORST_GUESS ** 2}.0 * max(size, scale)`;
      const cold = recorder.compute('f32', `f32(${isUseless})`, { squared, size, scale });
      return {
        x: mapEntries(recorder, '(1.0 - cold) * x', { x }, { cold }),
        r: mapEntries(recorder, '(1.0 - cold) * r + cold * rhs', { r, rhs }, { cold }),
        squared: recorder.compute('f32', 'select(squared, size, cold > 0.0)', { squared, size, cold }),
      };
    };
    const judge = (squared: Data, headway: Data | number) =>
      recorder.kernel({
        ...inlineKernel(
          `let relative = select(sqrt(squared / scale), 0.0, squared < ${NEGLIGIBLE});
          args::set_relative(select(relative, squared, ${notFinite('squared')}));
          args::set_stop(f32(relative <= tolerance || headway <= 0.0 || ${notFinite('squared')}));`,
          { squared, headway, scale, tolerance: tolerance.value },
        ),
        write: { relative: 'f32', stop: 'f32' },
      });
    const note = (history: Data, relative: Data, row: Data | number, offset: number): Data => {
      const kernel = inlineKernel(
        `if u32(row + offset) < ${HISTORY.capacity}u { args::store_history(u32(row + offset), relative); }`,
        { relative, row, offset },
      );
      return recorder.kernel({ ...kernel, scatter: { history } }).history;
    };

    const { x, r, squared } = guess ? warm(guess) : { x: zerosLike(recorder, rhs), r: rhs, squared: size };
    const start = judge(squared, 1);
    const precondition = (residual: Unknowns): Unknowns => preconditioner?.apply(residual) ?? residual;
    const krylov = METHODS[method](recorder, system, precondition, { x, r });
    const { last, passes } = loop(recorder, {
      first: {
        iterate: krylov.first,
        relative: start.relative,
        headway: recorder.compute('f32', '1.0', {}),
        history: note(recorder.zeros('f32', HISTORY, scale), start.relative, 0, 0),
      },
      maxPasses: maxIterations.value,
      skip: start.stop,
      body(before, pass) {
        const { next, squared, headway } = krylov.step(before.iterate, pass);
        const { relative, stop } = judge(squared, headway);
        const history = note(before.history, relative, pass, 1);
        return { next: { iterate: next, relative, headway, history }, until: stop };
      },
    });

    const outcome = { relative: last.relative, passes, tolerance: tolerance.value };
    const checks: Check[] = [
      {
        when: notFinite('relative'),
        args: outcome,
        severity: 'error',
        message: () =>
          'the residual is not finite. Check the velocity, the forces and the preconditioner that feed this solve.',
      },
    ];
    if (!inexact) {
      checks.push({
        when: 'relative > tolerance',
        args: { ...outcome, headway: last.headway },
        values: ['select(passes, -passes, headway < 0.0)', 'relative', 'tolerance'],
        severity: 'warning',
        message: ([count, relative, wanted]) =>
          `the solve stopped after ${Math.abs(count)} iterations at a relative residual of ${relative.toPrecision(2)}, short of ${wanted.toPrecision(2)}. ${
            count < 0
              ? 'The system is indefinite: set method to minres.'
              : 'Raise maxIterations, or use a better, symmetric preconditioner.'
          }`,
      });
    }
    return {
      solution: mapLeaves(project(last.iterate.x), (block) =>
        checks.reduce((subject, check) => checked(recorder, subject, check), block),
      ),
      iterations: numberOf(passes, '1'),
      residual: numberOf(last.relative, '1'),
      history: {
        kind: 'Series' as const,
        values: last.history,
        count: recorder.compute('u32', `min(u32(passes) + 1u, ${HISTORY.capacity}u)`, { passes }),
      },
      converged: booleanOf(recorder.compute('f32', 'f32(relative <= tolerance)', outcome)),
    };
  },
});
