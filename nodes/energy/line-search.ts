import { type Data, SINGLE } from '../../src/data/data.ts';
import { type Unknowns, UnknownsWire } from '../../src/data/operators.ts';
import { NumberWire, numberOf } from '../../src/data/small.ts';
import { defineNode, live, socket, structural } from '../../src/eval/node.ts';
import { loop } from '../../src/eval/record/loops.ts';
import { boundsOn, pinPressed, project } from '../contact/bounds.ts';
import { dot, mapEntries } from '../solver/vectors.ts';
import { constraintsInput, energyInput, gradientInput, OPTIMIZATION_PAPER, stateInput } from './sockets.ts';
import { sumOf } from './terms.ts';

export default defineNode({
  type: 'line-search',
  label: 'Line Search',
  help: 'Steps along a direction, projected onto the constraints, until the strong Wolfe conditions hold. It tries the whole step first, and never raises the energy.',
  equation: String.raw`s = \Pi(x + \alpha d) - x
    E(x + s) \le E(x) + 10^{-4} \, g \cdot s
    |\nabla E(x + s) \cdot s| \le 0.9 \, |g \cdot s|`,
  citation: OPTIMIZATION_PAPER,
  inputs: {
    energy: energyInput(),
    state: stateInput,
    gradient: gradientInput,
    direction: socket(UnknownsWire, 'Downhill.'),
    constraints: constraintsInput,
  },
  params: {
    maxTrials: live.int(16, 'After these it takes the best step that it has seen.', { min: 1 }),
    backtrack: structural.boolean(
      false,
      'Only halves the step until the energy falls, and so never goes beyond it, as after Safe Step.',
    ),
  },
  outputs: {
    state: socket(UnknownsWire, 'After the step.'),
    step: socket(NumberWire, 'The multiple of the direction taken. Zero if none lowered the energy.', { unit: '1' }),
    trials: socket(NumberWire, 'Steps tried.', { unit: '1' }),
  },
  build(recorder, { energy, state: x, gradient, direction, constraints, maxTrials, backtrack }) {
    const sum = sumOf(recorder, energy);
    const here = { state: x, gradient, diagonal: sum.diagonal(x) };
    const bounds = pinPressed(recorder, boundsOn(recorder, energy, x, constraints), here);
    const reached = (step: Data): Unknowns =>
      project(recorder, bounds, mapEntries(recorder, 'x + step * direction', { x, direction }, { step }));
    const { last, passes } = loop(recorder, {
      first: {
        step: recorder.upload('f32', SINGLE, [1]),
        low: recorder.zeros('vec3f', SINGLE),
        high: recorder.upload('vec3f', SINGLE, [-1, 0, 0]),
      },
      maxPasses: maxTrials.value,
      body(search, trials) {
        const chord = mapEntries(recorder, 'end - x', { end: reached(search.step), x });
        const { done, ...next } = recorder.kernel({
          module: 'energy/line_search',
          entry: backtrack ? 'backtrack' : 'main',
          over: SINGLE,
          args: { start: dot(recorder, gradient, chord), change: sum.change(x, chord), trials },
          write: { ...search, done: 'f32' },
        });
        return { next, until: done };
      },
    });
    const step = recorder.compute('f32', 'low.x', { low: last.low });
    return { state: reached(step), step: numberOf(step, '1'), trials: numberOf(passes, '1') };
  },
});
