import { own, uint } from '../../src/data/code.ts';
import { type Data, rows, SINGLE } from '../../src/data/data.ts';
import { NumberWire, numberOf } from '../../src/data/small.ts';
import { defineNode, live, socket } from '../../src/eval/node.ts';
import { loop } from '../../src/eval/record/loops.ts';
import { combined, products } from './columns.ts';
import { HistoryWire, PARTITIONED_THESIS, ReducedModelWire } from './wires.ts';

const module = 'partitioned/columns';
/** A difference below this share of the input itself is rounding. */
const ROUNDING = 1e-6;

export default defineNode({
  type: 'reduced-jacobian',
  label: 'Reduced Jacobian',
  keywords: 'partitioned reduced model least squares qr',
  help: "Fits a linear model of a box to its history, about the latest call. The inputs' differences are factored newest first, and those that add no direction are dropped.",
  equation: String.raw`V = [x_k - x_j] = Q R, \quad P = [y_k - y_j]
    \partial y / \partial x \approx P R^{-1} Q^T`,
  citation: PARTITIONED_THESIS,
  inputs: { history: socket(HistoryWire, 'From Record Pair.') },
  params: {
    cutoff: live.number(1e-4, 'A difference is dropped if no more than this share of it is new.', { above: 0, max: 1 }),
  },
  outputs: {
    model: socket(ReducedModelWire, 'For RMI Solve.'),
    rank: socket(NumberWire, 'The directions that it knows.', { unit: '1' }),
  },
  build(recorder, { history: { inputs, outputs, ...shape }, cutoff }) {
    const { length, capacity, calls } = shape;
    const over = rows(length);
    const recall = (age: Data | number) =>
      recorder.kernel({
        module,
        entry: 'recall',
        over,
        args: { inputs, outputs, age, calls, length: uint(length), capacity: uint(capacity) },
        write: { input: 'f32', output: 'f32' },
      });
    const squared = (x: Data): Data => recorder.reduce('f32', 'sum', 'x * x', { x });
    const latest = recall(0);
    const whole = squared(latest.input);
    const blank = (): Data => recorder.zeros('f32', inputs.set, calls);
    const { last } = loop(recorder, {
      first: { basis: blank(), images: blank(), rank: recorder.zeros('u32', SINGLE) },
      maxPasses: recorder.compute('f32', 'min(f32(calls), capacity) - 1.0', { calls, capacity }),
      body({ basis, images, rank }, pass) {
        const older = recall(recorder.compute('f32', 'older + 1.0', { older: pass }));
        let [direction, image] = (['input', 'output'] as const).map((side) =>
          recorder.compute('f32', 'a - b', { a: latest[side], b: older[side] }),
        );
        const before = squared(direction);
        // Gram-Schmidt twice. The same steps on the outputs give P R⁻¹.
        for (let round = 0; round < 2; round++) {
          const known = products(recorder, length, { columns: basis, count: rank }, direction);
          direction = combined(recorder, direction, -1, { columns: basis, count: rank }, known);
          image = combined(recorder, image, -1, { columns: images, count: rank }, known);
        }
        const scale = recorder.compute(
          'f32',
          `select(0.0, 1.0 / sqrt(left), left > max(cutoff * cutoff * before, ${ROUNDING ** 2} * whole + 1e-36))`,
          { left: squared(direction), before, whole, cutoff: cutoff.value },
        );
        const args = { direction: own(direction), image: own(image), scale, rank, length: uint(length) };
        const grown = recorder.kernel({ module, entry: 'append', over, args, scatter: { basis, images } });
        return { next: { ...grown, rank: recorder.compute('u32', 'rank + u32(scale > 0.0)', { rank, scale }) } };
      },
    });
    return {
      model: { ...shape, ...latest, ...last, kind: 'ReducedModel' as const },
      rank: numberOf(recorder.compute('f32', 'f32(rank)', { rank: last.rank }), '1'),
    };
  },
});
