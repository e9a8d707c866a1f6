import { UnknownsWire } from '../../src/data/operators.ts';
import { BooleanWire, booleanOf, NumberWire, numberOf } from '../../src/data/small.ts';
import { defineNode, live, socket } from '../../src/eval/node.ts';
import { checked, notFinite } from '../../src/eval/record/reports.ts';
import { dtInput } from '../grid/sockets.ts';
import { largestEntry, mapEntries } from '../solver/vectors.ts';
import { PARTITIONED_THESIS } from './wires.ts';

const REMEDY = 'Under-relaxation needs omega below 2 / (1 + added mass / mass); the reduced model needs no factor.';

export default defineNode({
  type: 'interface-residual',
  label: 'Interface Residual',
  keywords: 'partitioned convergence exit test',
  help: 'How far the solids end from where the fluid took them to be. It warns if the last pass falls short, and stops a loop that diverges with an error.',
  equation: String.raw`r = \Delta t \, \|S(F(V)) - V\|_\infty`,
  citation: PARTITIONED_THESIS,
  inputs: {
    before: socket(UnknownsWire, 'The effective velocity that the fluid box was given.'),
    after: socket(UnknownsWire, 'The one that the solid box gave.'),
    dt: dtInput,
  },
  params: {
    tolerance: live.number(1e-5, 'The residual to reach.', { unit: 'm', above: 0 }),
    passesLeft: live.int(1, 'How many passes may follow this one.', { min: 0 }),
    first: live.number(0, "The first pass's residual, or 0 in that pass.", { unit: 'm', min: 0 }),
    growth: live.number(30, 'The loop has diverged once the residual is this many times the first.', { min: 1 }),
  },
  outputs: {
    residual: socket(NumberWire, 'The largest difference in a displacement.', { unit: 'm' }),
    first: socket(NumberWire, 'To carry to the next pass.', { unit: 'm' }),
    done: socket(BooleanWire, 'Whether it has converged or diverged.'),
    converged: socket(BooleanWire, 'Whether it is within the tolerance.'),
  },
  build(recorder, { before, after, dt, tolerance, passesLeft, first, growth }) {
    const most = largestEntry(recorder, mapEntries(recorder, 'after - before', { after, before }));
    const residual = recorder.compute('f32', 'dt * most', { most, dt: dt.value });
    const start = recorder.compute('f32', 'select(residual, first, first > 0.0)', { residual, first: first.value });
    const args = { residual, start, tolerance: tolerance.value, left: passesLeft.value, growth: growth.value };
    const diverged = `(${notFinite('residual')} || residual > growth * start)`;
    const done = recorder.compute('f32', `f32(residual <= tolerance || ${diverged})`, args);
    const watched = checked(recorder, done, {
      when: diverged,
      args,
      values: ['start', 'residual'],
      severity: 'error',
      message: ([from, to]) =>
        `the coupling diverges: the fluid and the solids came ${from.toPrecision(2)} m apart, and then ${to.toPrecision(2)} m. ${REMEDY} If that diverges too, shorten the step.`,
    });
    const warned = checked(recorder, watched, {
      when: `left < 1.0 && residual > tolerance && !${diverged}`,
      args,
      values: ['residual', 'tolerance'],
      severity: 'warning',
      message: ([reached, wanted]) =>
        `the coupling ran out of passes with the fluid and the solids ${reached.toPrecision(2)} m apart, short of ${wanted.toPrecision(2)} m. Raise maxIterations or the tolerance, or shorten the step. ${REMEDY}`,
    });
    return {
      residual: numberOf(residual, 'm'),
      first: numberOf(start, 'm'),
      done: booleanOf(warned),
      converged: booleanOf(recorder.compute('f32', 'f32(residual <= tolerance)', args)),
    };
  },
});
