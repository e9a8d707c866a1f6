import type { Inertia } from '../../src/data/energy.ts';
import { UnknownsWire } from '../../src/data/operators.ts';
import { defineNode, optional, socket, structural } from '../../src/eval/node.ts';
import { notFinite } from '../../src/eval/record/reports.ts';
import { boundsOn, project } from '../contact/bounds.ts';
import { mapEntries, zerosLike } from '../solver/vectors.ts';
import { constraintsInput, energyInput, OPTIMIZATION_PAPER } from './sockets.ts';
import { inverseOf, sumOf } from './terms.ts';

export default defineNode({
  type: 'initial-guess',
  label: 'Initial Guess',
  help: 'The prediction of least energy, within the constraints.',
  equation: String.raw`x = \underset{y \in \text{predictions}}{\text{argmin}} \; E(\Pi y)`,
  citation: OPTIMIZATION_PAPER,
  inputs: {
    energy: energyInput('inertia'),
    constraints: constraintsInput,
    state: optional(UnknownsWire, 'One more prediction, such as the result of an earlier solve.'),
  },
  params: {
    falling: structural.boolean(true, 'Tries free fall. Without it, no motion is tried.'),
    explicit: structural.boolean(true, 'Tries an explicit step, which suits soft material.'),
    supported: structural.boolean(
      true,
      'Tries an unchanged velocity, and no motion, which suit stiff material on a solid. They do not keep momentum.',
    ),
  },
  outputs: { state: socket(UnknownsWire, 'For Newton.') },
  build(recorder, { energy, constraints, state, falling: falls, explicit, supported }) {
    const { mass, coasting, falling, span, dt } = energy.inertia as Inertia;
    const sum = sumOf(recorder, energy);
    const still = zerosLike(recorder, falling);
    const predictions = [
      falls ? falling : still,
      ...(supported ? [coasting] : []),
      ...(supported && falls ? [still] : []),
      ...(state ? [state] : []),
    ];
    if (explicit) {
      // At no displacement the inertia's gradient is that of free fall, so the rest of the step follows from the whole.
      const operands = { g: sum.gradient(still), weight: inverseOf(recorder, mass) };
      predictions.push(mapEntries(recorder, '-span * dt * (weight * g)', operands, { span, dt }));
    }
    const bounds = boundsOn(recorder, energy, falling, constraints);
    const scored = predictions.map((prediction) => {
      const x = project(recorder, bounds, prediction);
      return { x, value: sum.value(x) };
    });
    const best = scored.reduce((a, b) => {
      const values = { first: a.value, second: b.value };
      const isLower = `!${notFinite('second')} && (second < first || ${notFinite('first')})`;
      return {
        x: mapEntries(recorder, `select(a, b, ${isLower})`, { a: a.x, b: b.x }, values),
        value: recorder.compute('f32', `select(first, second, ${isLower})`, values),
      };
    });
    return { state: best.x };
  },
});
