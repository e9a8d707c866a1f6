import { Code, constant, int, own, uint } from '../../src/data/code.ts';
import { type Data, rows } from '../../src/data/data.ts';
import type { Particles, Table } from '../../src/data/particles.ts';
import { listFlagged } from '../../src/eval/record/compact.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import { finishSort } from '../particles/bins.ts';
import { stencilArgs } from '../transfer/node-bins.ts';
import type { Weights } from '../transfer/weights.ts';

/** An order for Gauss-Seidel over particles: turns, in each of which no two threads share a node. */
export interface Colouring {
  /** An f32: the colours that hold particles. */
  readonly turns: Data;
  /** Set if the particles of a narrow bin share their first node: the nodes along a side of what they reach. */
  readonly window?: number;
  readonly threads: Table;
  /** See kernels/xpbd/turns.wesl. */
  readonly code: Code;
}

const module = 'xpbd/colours';
const LISTED_PERIOD = 4;

export function colouringOf(recorder: Recorder, particles: Particles, weights: Weights): Colouring {
  const { domain, degree, listed } = weights;
  const { dim, attributes } = particles;
  const period = listed ? LISTED_PERIOD : degree + 1;
  const side = listed ? Math.ceil((listed.usualWidth - 1) / (period - 1)) : 1;
  const shape = domain.cells.shape.slice(0, dim).map((count) => Math.ceil((count + 5) / (period * side)));
  const perColour = shape.reduce((a, b) => a * b);
  const colours = rows((listed ? 2 : 1) * period ** dim, dim);
  const keys = rows(colours.capacity * perColour, dim);
  const head = 2 * colours.capacity;
  const sizes = { PERIOD: constant(period), per_colour: uint(perColour), head: uint(head) };
  const boxes = listed?.boxes;
  const place = boxes
    ? {
        boxes,
        ...recorder.kernel({
          module,
          entry: 'measure',
          over: particles,
          args: { boxes },
          reduce: { widest: ['u32', 'max'] },
        }),
      }
    : { stencil: stencilArgs(weights).stencil, position: own(attributes.position) };
  const counted = recorder.kernel({
    module,
    entry: 'count',
    over: particles,
    args: { ...sizes, ...place, SIDE: constant(side), shape: int(...shape) },
    write: { cell: 'u32', slot: 'u32' },
    atomic: { counts: recorder.zeros('u32', keys, attributes.position) },
  });
  const { first, order } = finishSort(recorder, particles, counted);
  const occupied = recorder.compute('u32', 'u32(counts > 0u)', { counts: counted.counts });
  const bins = listFlagged(recorder, occupied, rows(Math.min(keys.capacity, particles.rows.capacity)));
  const lookUp = { ...sizes, slots: bins.slots };
  const { flags } = recorder.kernel({
    module,
    entry: 'flag_colour',
    over: colours,
    args: lookUp,
    write: { flags: 'u32' },
  });
  const turns = listFlagged(recorder, flags, rows(colours.capacity));
  const ofBins = recorder.kernel({
    module,
    entry: 'list_bin',
    over: bins,
    args: { ...sizes, first, key: own(bins.list) },
    scatter: { schedule: ['u32', rows(head + 2 * bins.rows.capacity)] },
  });
  const { schedule } = recorder.kernel({
    module,
    entry: 'list_colour',
    over: turns,
    args: { ...lookUp, colour: own(turns.list) },
    scatter: ofBins,
  });
  const counts = recorder.kernel({
    module,
    entry: 'count_bins',
    over: colours,
    args: lookUp,
    reduce: { bins: ['u32', 'max'], narrow: ['u32', 'sum'] },
  });
  return {
    window: side === 1 ? period : undefined,
    turns: recorder.compute('f32', 'f32(count)', { count: turns.count }),
    threads: { rows: rows(perColour, dim), count: counts.bins },
    code: new Code('xpbd/turns', { schedule, order, head: sizes.head, narrow_bins: counts.narrow }),
  };
}
