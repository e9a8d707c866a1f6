import { own } from '../../src/data/code.ts';
import { SINGLE } from '../../src/data/data.ts';
import { FaceFieldWire } from '../../src/data/fields.ts';
import { UnknownsWire } from '../../src/data/operators.ts';
import { NumberWire, numberOf } from '../../src/data/small.ts';
import { defineNode, live, socket } from '../../src/eval/node.ts';
import { loop } from '../../src/eval/record/loops.ts';
import { energyInput, gradientInput, stateInput } from '../energy/sockets.ts';
import { sumOf } from '../energy/terms.ts';
import { velocityInput } from '../grid/sockets.ts';
import { MONOLITH_PAPER } from '../solids/sockets.ts';
import { dot, mapEntries } from '../solver/vectors.ts';

const module = 'monolith/backtrack';

export default defineNode({
  type: 'backtrack',
  label: 'Backtrack',
  keywords: 'line search monolith merit',
  help: "The line search of a coupled Newton step. It halves the step of solids and fluid until their energy, less the work of the solve's forces, falls. The first step is taken whole, since only then do the constraints hold.",
  equation: String.raw`E(x + \alpha s) - E(x) - \alpha (1 - \alpha / 2) \, \|\Delta u\|_M^2 \le 10^{-4} \alpha \, g \cdot s`,
  citation: MONOLITH_PAPER,
  inputs: {
    energy: energyInput('inertia'),
    state: stateInput,
    gradient: gradientInput,
    direction: socket(UnknownsWire, 'From Recover Velocities.'),
    velocity: velocityInput("The fluid's, after the whole step."),
    before: velocityInput("The fluid's, from the Newton step before."),
    open: socket(FaceFieldWire, 'From Cut Cells.', { unit: '1' }),
  },
  params: {
    pass: live.number(0, 'Newton steps taken so far.', { min: 0 }),
    density: live.number(1000, 'Of the fluid.', { unit: 'kg/m^3', above: 0 }),
    maxTrials: live.int(8, 'After these it takes no step.', { min: 1 }),
  },
  outputs: {
    state: socket(UnknownsWire, 'After the step.'),
    velocity: velocityInput("The fluid's, after the same share of its step.", { keeps: 'velocity' }),
    step: socket(NumberWire, 'The share taken. Zero if none lowered the energy.', { unit: '1' }),
  },
  build(recorder, { energy, state: x, gradient, direction, velocity, before, open, pass, density, maxTrials }) {
    const { domain, values } = velocity;
    const faces = {
      module,
      over: values.set,
      args: {
        after: own(values),
        before: own(before.values),
        valid: velocity.valid && own(velocity.valid),
        was_valid: before.valid && own(before.valid),
      },
    };
    const { squares } = recorder.kernel({
      ...faces,
      entry: 'measure',
      args: { ...faces.args, open: own(open.values) },
      reduce: { squares: ['f32', 'sum'] },
    });
    const fluid = { squares, density: density.value, volume: domain.dx ** domain.dim };
    const { last, converged } = loop(recorder, {
      first: recorder.upload('f32', SINGLE, [1]),
      maxPasses: maxTrials.value,
      skip: recorder.compute('f32', 'f32(done == 0.0)', { done: pass.value }),
      body(step) {
        const chord = mapEntries(recorder, 'step * direction', { direction }, { step });
        const { done, share } = recorder.kernel({
          module,
          entry: 'judge',
          over: SINGLE,
          args: { ...fluid, start: dot(recorder, gradient, chord), change: sumOf(recorder, energy).change(x, chord) },
          write: { share: step, done: 'f32' },
        });
        return { next: share, until: done };
      },
    });
    const step = recorder.compute('f32', 'converged * last', { converged, last });
    const { blended } = recorder.kernel({
      ...faces,
      entry: 'blend',
      args: { ...faces.args, step },
      write: { blended: values.type },
    });
    return {
      state: mapEntries(recorder, 'x + step * direction', { x, direction }, { step }),
      velocity: { ...velocity, values: blended },
      step: numberOf(step, '1'),
    };
  },
});
