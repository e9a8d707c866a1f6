import { UnknownsWire } from '../../src/data/operators.ts';
import { BooleanWire, booleanOf, NumberWire, numberOf } from '../../src/data/small.ts';
import { defineNode, live, socket, structural } from '../../src/eval/node.ts';
import { checked } from '../../src/eval/record/reports.ts';
import { dtInput } from '../grid/sockets.ts';
import { PARTITIONED_THESIS } from '../partitioned/wires.ts';
import { largestEntry, mapEntries } from '../solver/vectors.ts';
import { constraintInput, pressuresInput, RegionPressuresWire } from './regions.ts';

/** A solid that rests on a stop gives no response at all, which would ask for any gain. */
const MOST_GROWTH = 30;
const MOST_GAIN = 1e6;

export default defineNode({
  type: 'constant-pressure-update',
  label: 'Constant Pressure Update',
  keywords: 'enclosed bpp balloon',
  help: "Corrects each enclosed region's constant pressure by what would make free solids keep its volume.",
  equation: String.raw`\Delta t \, K \, \Delta p_0 = -(C_s V + q), \quad p_0 \leftarrow p_0 + \gamma \, \Delta p_0`,
  citation: PARTITIONED_THESIS,
  inputs: {
    constraint: constraintInput,
    pressures: pressuresInput,
    motion: socket(UnknownsWire, "The solids' velocity under those pressures."),
    dt: dtInput,
  },
  params: {
    secant: structural.boolean(
      true,
      'Stiff solids give way less than their mass suggests. This learns the gain γ from the pass before; without it, γ is 1.',
    ),
    tolerance: live.number(1e-5, 'The change at which it has converged.', { unit: 'm', above: 0 }),
    maxPasses: live.int(30, 'Those of the Repeat zone. It warns if the last is not enough.', { min: 1 }),
    pass: live.int(0, 'Wire it from the Repeat zone. At 0 there is no pass before.', { min: 0 }),
  },
  outputs: {
    pressures: socket(RegionPressuresWire, 'Corrected.'),
    change: socket(NumberWire, 'How far the correction would move a free solid in the step.', { unit: 'm' }),
    converged: socket(BooleanWire, 'Whether that is within the tolerance.'),
  },
  build(recorder, { constraint, pressures: before, motion, dt: { value: dt }, secant, tolerance, maxPasses, pass }) {
    const { dx, dim } = constraint.regions.domain;
    const excess = constraint.excess(motion);
    const sums = recorder.reduce('vec2f', 'sum', 'step * vec2f(-last, excess - last)', {
      step: before.step,
      last: before.excess,
      excess,
    });
    const learnt = `clamp(gain * sums.x / max(sums.y, max(sums.x / ${MOST_GROWTH}.0, 1e-30)), 1.0, ${MOST_GAIN}.0)`;
    const gain = secant
      ? recorder.compute('f32', `select(gain, ${learnt}, passes > 0.0 && sums.x > 0.0)`, {
          gain: before.gain,
          sums,
          passes: pass.value,
        })
      : before.gain;
    const impulses = constraint.estimate(excess);
    const step = recorder.compute('f32', '-gain * impulses / (dt * area)', {
      gain,
      impulses,
      dt,
      area: dx ** (dim - 1),
    });
    const values = recorder.compute('f32', 'values + step', { values: before.values, step });
    const exact = constraint.force(constraint.solve(excess));
    const move = mapEntries(recorder, 'dt * w * f', { f: exact, w: constraint.mobility }, { dt });
    const outcome = { change: largestEntry(recorder, move), tolerance: tolerance.value };
    const converged = checked(recorder, recorder.compute('f32', 'f32(change <= tolerance)', outcome), {
      when: 'change > tolerance && passes + 1.0 >= most',
      args: { ...outcome, passes: pass.value, most: maxPasses.value },
      values: ['most', 'change'],
      severity: 'warning',
      message: ([most, change]) =>
        `after ${most} passes the solids still miss an enclosed region's volume by ${change.toPrecision(2)} m of motion. Raise the passes or the tolerance, and check that no stop holds a piston against a source.`,
    });
    return {
      pressures: { ...before, values, step, excess, gain },
      change: numberOf(outcome.change, 'm'),
      converged: booleanOf(converged),
    };
  },
});
