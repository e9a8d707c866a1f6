import { PreconditionerWire, type Unknowns, UnknownsWire } from '../../src/data/operators.ts';
import { defineNode, live, optional, socket } from '../../src/eval/node.ts';
import { inlineKernel } from '../../src/eval/record/recorder.ts';
import { dot, largestEntry, mapEntries, squaredNorm, systemInput } from '../solver/vectors.ts';
import { OPTIMIZATION_PAPER } from './sockets.ts';

export default defineNode({
  type: 'descent-direction',
  label: 'Descent Direction',
  help: 'A Newton step if it points downhill, or else its reverse, or else steepest descent; and no longer than a limit.',
  equation: String.raw`d = \pm s \quad \text{if } \mp s \cdot g > c \, \|s\| \, \|g\|
    d = -P^{-1} g \quad \text{otherwise}`,
  citation: OPTIMIZATION_PAPER,
  inputs: {
    system: systemInput(),
    solution: socket(UnknownsWire, 'From Linear Solve.'),
    preconditioner: optional(PreconditionerWire, 'Turns the gradient into the direction of steepest descent.'),
  },
  params: {
    cosine: live.number(0.01, 'The least cosine of the angle between a step and the downhill gradient.', {
      min: 0,
      max: 1,
    }),
    longest: live.number(1e3, 'The limit on any component.', { unit: 'm', above: 0 }),
  },
  outputs: { direction: socket(UnknownsWire, 'For Line Search.') },
  build(recorder, { system: { rhs, weights }, solution, preconditioner, cosine, longest }) {
    const masses = weights && mapEntries(recorder, 'select(0.0, 1.0 / weights, weights > 0.0)', { weights });
    const { sense } = recorder.kernel({
      ...inlineKernel('args::set_sense(select(0.0, sign(fall), abs(fall) > cosine * sqrt(steps) * sqrt(forces)));', {
        fall: dot(recorder, solution, rhs),
        steps: squaredNorm(recorder, solution, masses),
        forces: squaredNorm(recorder, rhs, weights),
        cosine: cosine.value,
      }),
      write: { sense: 'f32' },
    });
    const steepest: Unknowns = preconditioner?.apply(rhs) ?? rhs;
    const s = mapEntries(
      recorder,
      'select(sense * solution, steepest, sense == 0.0)',
      { solution, steepest },
      { sense },
    );
    const limits = { size: largestEntry(recorder, s), longest: longest.value };
    return { direction: mapEntries(recorder, 'longest / max(size, longest) * s', { s }, limits) };
  },
});
