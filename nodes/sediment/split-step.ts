import { BooleanWire, booleanOf, NumberWire, numberOf } from '../../src/data/small.ts';
import { defineNode, live, socket } from '../../src/eval/node.ts';
import { inlineKernel } from '../../src/eval/record/recorder.ts';
import { checked } from '../../src/eval/record/reports.ts';

// What is left is a whole number of the step's last bits, and the difference of two such numbers is exact.
// The slack lets a limit that divides the step do so in spite of rounding.
const SPLIT = `let wanted = max(ceil(left / limit - 1e-3), max(fewest - taken, 1.0));
  let fits = taken + wanted <= most;
  let grain = bitcast<f32>(bitcast<u32>(whole) & 0x7f800000u) / 8388608.0;
  let rest = select(0.0, grain * round((left - left / wanted) / grain), fits);
  args::set_dt(select(min(left, limit), left - rest, fits));
  args::set_rest(rest);
  args::set_done(f32(rest <= 0.0));
  args::set_needed(select(taken + wanted, 0.0, fits));`;

export default defineNode({
  type: 'split-step',
  label: 'Split Step',
  keywords: 'substep subcycle repeat',
  help: 'Cuts a step into even parts within a limit, for the passes of a Repeat zone. The limit may change from pass to pass, and the parts still sum to the step exactly.',
  equation: String.raw`\Delta t_k = t_\text{left} / \lceil t_\text{left} / \text{limit} \rceil, \quad \sum_k \Delta t_k = \Delta t`,
  inputs: {
    dt: socket(NumberWire, 'The whole step.', { unit: 's' }),
    left: socket(NumberWire, 'What is left of it, as the zone carries it.', { unit: 's' }),
    pass: socket(NumberWire, "The zone's pass."),
  },
  params: {
    limit: live.number(1e9, 'The longest part; wire it from CFL Step.', { unit: 's', above: 0 }),
    minParts: live.int(1, 'The fewest parts.', { min: 1 }),
    maxParts: live.int(10000, "The zone's maxPasses. To need more is an error.", { min: 1 }),
  },
  outputs: {
    dt: socket(NumberWire, 'Of this pass.', { unit: 's' }),
    left: socket(NumberWire, 'After this pass, to carry.', { unit: 's' }),
    elapsed: socket(NumberWire, 'From the start of the step to the end of this pass.', { unit: 's' }),
    done: socket(BooleanWire, 'For "until" on Repeat End.'),
  },
  build(recorder, { dt: whole, left, pass, limit, minParts, maxParts }) {
    const { dt, rest, done, needed } = recorder.kernel({
      ...inlineKernel(SPLIT, {
        whole: whole.value,
        left: left.value,
        taken: pass.value,
        limit: limit.value,
        fewest: minParts.value,
        most: maxParts.value,
      }),
      write: { dt: 'f32', rest: 'f32', done: 'f32', needed: 'f32' },
    });
    const sound = checked(recorder, dt, {
      when: 'needed > 0.0',
      args: { needed, most: maxParts.value },
      values: ['needed', 'most'],
      severity: 'error',
      message: ([count, most]) =>
        `the step needs ${Math.round(count)} parts, and ${most} are allowed. Allow more, shorten the step, or soften the material.`,
    });
    return {
      dt: numberOf(sound, 's'),
      left: numberOf(rest, 's'),
      elapsed: numberOf(recorder.compute('f32', 'whole - rest', { whole: whole.value, rest }), 's'),
      done: booleanOf(done),
    };
  },
});
