import { own, uint } from '../../src/data/code.ts';
import { componentsOf, type Data, rows, SINGLE, sizeOf } from '../../src/data/data.ts';
import type { LinearSystem, Unknowns } from '../../src/data/operators.ts';
import { InputError } from '../../src/errors.ts';
import { loop } from '../../src/eval/record/loops.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import type { Outlet } from '../../src/export/plan.ts';
import { type Entries, type Multiply, recoverMatrix } from '../../src/export/recover-matrix.ts';
import type { SystemItem } from '../../src/io/export/items.ts';

const MOST_COLOURS = 32;
/** The products of one batch hold at most this many numbers, unless one alone has more. */
const BATCH_NUMBERS = 2 ** 24;

/** Where a block lies in one flat vector. An element's components are side by side. */
interface Block {
  readonly name: string;
  readonly like: Data;
  readonly start: number;
  readonly end: number;
}

function blocksOf({ blocks }: Unknowns): Block[] {
  let end = 0;
  return Object.entries(blocks).map(([name, like]) => {
    const start = end;
    end += sizeOf(like.set) * componentsOf(like.type);
    return { name, like, start, end };
  });
}

/** A kernel that runs `statement` for each component, with its place in the flat vector in `flat`. */
function perComponent({ like, start }: Block, statement: (component: string) => string, before = '', after = '') {
  const { type, set } = like;
  const [index, row] = {
    single: ['', '0u'],
    rows: ['index: u32', 'index'],
    lattice: [`index: vec${set.dim}i`, 'args::like_row(index)'],
    blocks: [`index: vec${set.dim}i`, 'args::like_row(index)'],
  }[set.kind];
  const parts = componentsOf(type);
  const side = Math.sqrt(parts);
  const partOf = (part: number): string =>
    type.startsWith('mat')
      ? `value[${Math.floor(part / side)}][${part % side}]`
      : parts > 1
        ? `value[${part}]`
        : 'value';
  const each = Array.from(
    { length: parts },
    (_, part) => `{ let flat = first + ${part}u; ${statement(partOf(part))} }`,
  );
  const body = `let first = args::start() + ${parts}u * ${row}; ${before} ${each.join(' ')} ${after}`;
  return { module: { source: `fn main(${index}) { ${body} }` }, over: set, args: { like, start: uint(start) } };
}

/** Writes a vector's blocks into stretch `pass` of a flat array. */
function flatten(
  recorder: Recorder,
  layout: readonly Block[],
  vector: Unknowns,
  into: Data,
  pass: Data | number,
): Data {
  const size = uint(layout[layout.length - 1].end);
  return layout.reduce((flat, block) => {
    const store = (value: string): string => `args::store_result(u32(args::pass()) * args::size() + flat, ${value});`;
    const kernel = perComponent(block, store, 'let value = args::given();');
    const args = { ...kernel.args, given: own(vector.blocks[block.name]), pass, size };
    return recorder.kernel({ ...kernel, args, scatter: { result: flat } }).result;
  }, into);
}

/** The matrix is never stored, so its entries are found from products. */
export function systemOutlet(recorder: Recorder, system: LinearSystem): Outlet {
  const layout = blocksOf(system.rhs);
  const size = layout[layout.length - 1].end;
  const batch = Math.max(1, Math.min(MOST_COLOURS, Math.floor(BATCH_NUMBERS / size)));
  const colour = recorder.upload('u32', rows(size), []);
  const weight = recorder.upload('f32', rows(size), []);
  const colours = recorder.upload('f32', SINGLE, [1]);
  // What does not depend on the time would be computed once, at set-up.
  const { time } = recorder.clock;
  const { last: products } = loop(recorder, {
    first: recorder.zeros('f32', rows(size * batch), time),
    maxPasses: recorder.compute('f32', 'colours', { colours, time }),
    body(before, pass) {
      const blocks = layout.map((block) => {
        const pick = (value: string): string =>
          `${value} = select(0.0, args::weight(flat), args::colour(flat) == u32(args::pass()));`;
        const kernel = perComponent(block, pick, `var value: ${block.like.type};`, 'args::set_x(value);');
        const args = { ...kernel.args, colour, weight, pass };
        return [block.name, recorder.kernel({ ...kernel, args, write: { x: block.like.type } }).x];
      });
      const product = system.multiply({ ...system.rhs, blocks: Object.fromEntries(blocks) });
      return { next: flatten(recorder, layout, product, before, pass) };
    },
  });
  const rhs = flatten(recorder, layout, system.rhs, recorder.zeros('f32', rows(size), time), 0);
  const { node } = recorder;
  return {
    kind: 'system',
    // Any rows that a product needs grow here, before it is computed again and again.
    needs: { products },
    async fetch(_, compute) {
      const multiply: Multiply = async (colourOf, weightOf, count) => {
        const given = new Map<Data, ArrayLike<number>>([
          [colour, colourOf],
          [weight, weightOf],
          [colours, [count]],
        ]);
        return (await (await compute(products, given)).download(products, count * size))[0] as Float32Array;
      };
      const [right] = await (await compute(rhs)).download(rhs);
      const found = await recoverMatrix(size, multiply, batch);
      if (!found)
        throw new InputError(
          'its products fit no matrix: the operator is not linear, or not finite.',
          node || undefined,
        );
      return renumbered(layout, found.unknowns, found.entries, right as Float32Array);
    },
  };
}

/** Leaves out the entries of the flat vector that are no unknown. */
function renumbered(layout: readonly Block[], unknowns: Uint32Array, entries: Entries, rhs: Float32Array): SystemItem {
  const numberOf = new Uint32Array(rhs.length);
  for (const [number, flat] of unknowns.entries()) numberOf[flat] = number;
  const order = Uint32Array.from(entries.columns.keys()).sort(
    (a, b) => entries.columns[a] - entries.columns[b] || a - b,
  );
  return {
    kind: 'system',
    rows: order.map((at) => numberOf[entries.rows[at]]),
    columns: order.map((at) => numberOf[entries.columns[at]]),
    values: Float32Array.from(order, (at) => entries.values[at]),
    rhs: Float32Array.from(unknowns, (flat) => rhs[flat]),
    blocks: layout.map(({ name, start, end }) => ({
      name,
      count: unknowns.filter((flat) => flat >= start && flat < end).length,
    })),
  };
}
