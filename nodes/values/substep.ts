import { NumberWire, numberOf } from '../../src/data/small.ts';
import { defineNode, live, socket } from '../../src/eval/node.ts';

export default defineNode({
  type: 'substep',
  label: 'Substep',
  help: 'The longest dt within a limit that lands on the end of the frame. With two steps left it halves the rest, so that no sliver occurs.',
  equation: String.raw`h = \min(\text{limit}, \text{maxStep})
    \Delta t = t_\text{left} \quad \text{if } t_\text{left} \le h
    \Delta t = \min(h, t_\text{left} / 2) \quad \text{otherwise}`,
  params: {
    limit: live.number(0.01, 'The longest step; wire it from CFL Step.', { unit: 's', above: 0 }),
    maxStep: live.number(1e9, 'A second limit, for a fixed ceiling.', { unit: 's', above: 0 }),
  },
  outputs: { dt: socket(NumberWire, 'For the steps, and for Simulation End.', { unit: 's' }) },
  build(recorder, { limit, maxStep }) {
    // The slack lets a limit that divides the frame do so in spite of rounding.
    const fitted = 'select(min(min(a, b), 0.5 * left), left, left <= 1.001 * min(a, b))';
    return {
      dt: numberOf(
        recorder.compute('f32', fitted, { a: limit.value, b: maxStep.value, left: recorder.clock.remaining }),
        's',
      ),
    };
  },
});
