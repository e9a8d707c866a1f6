import type { Inertia } from '../../src/data/energy.ts';
import { UnknownsWire } from '../../src/data/operators.ts';
import { BooleanWire, booleanOf, NumberWire, numberOf } from '../../src/data/small.ts';
import { defineNode, live, socket } from '../../src/eval/node.ts';
import { checked } from '../../src/eval/record/reports.ts';
import { energyInput, PROXY_THESIS } from '../energy/sockets.ts';
import { largestEntry } from '../solver/vectors.ts';

export default defineNode({
  type: 'step-test',
  label: 'Step Test',
  keywords: 'convergence newton barrier',
  help: "Ends a minimisation when Newton's step would change no velocity by more than a tolerance, and warns if the last pass comes first.",
  equation: String.raw`\|p\|_\infty / \Delta t \le \epsilon`,
  citation: PROXY_THESIS,
  inputs: { energy: energyInput('inertia'), direction: socket(UnknownsWire, 'p, before anything shortens it.') },
  params: {
    tolerance: live.number(1e-3, 'ε.', { unit: 'm/s', min: 0 }),
    passesLeft: live.number(1, 'After this one.'),
  },
  outputs: {
    done: socket(BooleanWire, 'Whether to stop.'),
    speed: socket(NumberWire, 'The largest change of velocity.', { unit: 'm/s' }),
  },
  build(recorder, { energy, direction, tolerance: { value: tolerance }, passesLeft }) {
    const { span } = energy.inertia as Inertia;
    const speed = recorder.compute('f32', 'size / span', { size: largestEntry(recorder, direction), span });
    const done = checked(recorder, recorder.compute('f32', 'f32(speed <= tolerance)', { speed, tolerance }), {
      when: 'left < 0.5 && speed > tolerance',
      args: { speed, tolerance, left: passesLeft.value },
      values: ['speed', 'tolerance'],
      severity: 'warning',
      message: ([left, wanted]) =>
        `Newton ran out of iterations with ${left.toPrecision(2)} m/s still to find, short of ${wanted.toPrecision(2)}. Everything is slowed, and a moving collider skips the rest of its way untested. Raise maxIterations, shorten the step, or give what is being crushed a way out.`,
    });
    return { done: booleanOf(done), speed: numberOf(speed, 'm/s') };
  },
});
