import { uint } from '../../src/data/code.ts';
import { type Data, rows } from '../../src/data/data.ts';
import { UnknownsWire } from '../../src/data/operators.ts';
import { InputError } from '../../src/errors.ts';
import { defineNode, live, socket } from '../../src/eval/node.ts';
import { checkSameParts, combined, products, unflattened } from './columns.ts';
import { PARTITIONED_THESIS, type ReducedModel, ReducedModelWire } from './wires.ts';

const module = 'partitioned/reduced';

export default defineNode({
  type: 'rmi-solve',
  label: 'RMI Solve',
  keywords: 'partitioned reduced model interface',
  help: "Solves the models of two boxes together, and gives the input at which they agree. Until the next box has been called twice, that is just the other's output.",
  equation: String.raw`(I - S_p F_X) \, \Delta X = X^s - X^f + S_p (p^f - p^s)
    (I - F_X S_p) \, \Delta p = p^f - p^s + F_X (X^s - X^f)`,
  citation: PARTITIONED_THESIS,
  inputs: {
    next: socket(ReducedModelWire, 'Of the box to be called next.'),
    other: socket(ReducedModelWire, 'Of the box that was called last.'),
  },
  params: {
    limit: live.number(0, 'The most that an entry may change from the first call to the second. 0 sets no limit.', {
      min: 0,
    }),
  },
  outputs: { input: socket(UnknownsWire, 'For the next box.') },
  build(recorder, { next, other, limit }) {
    const { parts, length, capacity, calls } = next;
    checkSameParts(other.parts, parts);
    if (other.capacity !== capacity)
      throw new InputError('its two histories differ in capacity. Start both from one Empty History.');
    const minus = (a: Data, b: Data): Data => recorder.compute('f32', 'a - b', { a, b });
    const basisOf = ({ basis, rank }: ReducedModel) => ({ columns: basis, count: rank });
    const imagesOf = ({ images, rank }: ReducedModel) => ({ columns: images, count: rank });
    const gap = minus(other.output, next.input);
    const size = recorder.compute('u32', 'select(0u, rank, calls > 1u)', { rank: other.rank, calls });
    const sizes = { size, capacity: uint(capacity) };
    const { matrix } = recorder.kernel({
      module,
      entry: 'assemble',
      over: rows(capacity * capacity),
      args: {
        ...sizes,
        inner: next.rank,
        forth: products(recorder, length, basisOf(other), imagesOf(next)),
        back: products(recorder, length, basisOf(next), imagesOf(other)),
        gap: products(recorder, length, basisOf(next), gap),
        load_gap: products(recorder, length, basisOf(other), minus(next.output, other.input)),
      },
      write: { matrix: 'f32' },
    });
    const { weights } = recorder.kernel({
      module,
      entry: 'eliminate',
      over: size.set,
      args: sizes,
      scatter: { matrix, weights: ['f32', rows(capacity)] },
    });
    const held = recorder.compute(
      'f32',
      'select(0.0, 1.0 - limit / most, calls == 1u && limit > 0.0 && most > limit)',
      {
        calls,
        limit: limit.value,
        most: recorder.reduce('f32', 'max', 'abs(gap)', { gap }),
      },
    );
    const plain = recorder.compute('f32', 'output - held * gap', { output: other.output, held, gap });
    const input = combined(recorder, plain, 1, { columns: other.images, count: size }, weights);
    return { input: unflattened(recorder, parts, input) };
  },
});
