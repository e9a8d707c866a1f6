import { componentsOf, type Data, describeSet, type ElementType } from '../../src/data/data.ts';
import type { Domain } from '../../src/data/domain.ts';
import { type LinearSystem, LinearSystemWire, type Unknowns } from '../../src/data/operators.ts';
import { mapLeaves } from '../../src/data/wire.ts';
import { InputError } from '../../src/errors.ts';
import { socket } from '../../src/eval/node.ts';
import { inlineKernel, type Recorder } from '../../src/eval/record/recorder.ts';

type Operands = Readonly<Record<string, Unknowns>>;
type Scalars = Readonly<Record<string, Data | number>>;

export const systemInput = (...needs: string[]) => socket(LinearSystemWire, 'The system.', { needs });

/** The one block of a vector over cells. */
export function cellsOf({ blocks }: Unknowns): Data {
  if (!blocks.cells || Object.keys(blocks).length > 1)
    throw new InputError(
      `it needs unknowns on cells alone, not on ${Object.keys(blocks).join(' and ')}. Wire it from a pressure system, or its solution.`,
    );
  return blocks.cells;
}

export function onCells(domain: Domain, cells: Data): Unknowns {
  return { kind: 'Unknowns', domain, blocks: { cells } };
}

/** The operands' arrays, block by block. */
function blocksOf(operands: Operands): { name: string; like: Data; args: Record<string, Data> }[] {
  const [first, ...rest] = Object.values(operands);
  const layout = ({ blocks }: Unknowns): string =>
    Object.entries(blocks)
      .map(([name, { set }]) => `${name} (${describeSet(set)})`)
      .join(', ');
  const odd = rest.find((other) => layout(other) !== layout(first));
  if (odd)
    throw new InputError(
      `its vectors do not match: one has ${layout(first)}, another ${layout(odd)}. Wire them from one system.`,
    );
  return Object.entries(first.blocks).map(([name, like]) => ({
    name,
    like,
    args: Object.fromEntries(Object.entries(operands).map(([operand, { blocks }]) => [operand, blocks[name]])),
  }));
}

/** A WGSL expression at every entry, of the first operand's type. */
export function mapEntries(
  recorder: Recorder,
  expression: string,
  operands: Operands,
  scalars: Scalars = {},
): Unknowns {
  const entries = blocksOf(operands).map(({ name, like, args }) => [
    name,
    recorder.compute(like.type, expression, { ...args, ...scalars }),
  ]);
  return { ...Object.values(operands)[0], blocks: Object.fromEntries(entries) };
}

/** Sets several vectors to WGSL expressions of the operands, all at once. Each can then take its old value's storage. */
export function updateEntries<Name extends string>(
  recorder: Recorder,
  expressions: Readonly<Record<Name, string>>,
  operands: Operands & Readonly<Record<NoInfer<Name>, Unknowns>>,
  scalars: Scalars,
): Record<Name, Unknowns> {
  const names = Object.keys(expressions) as Name[];
  const statements = names.map((name) => `args::set_next_${name}(${expressions[name]});`).join('\n');
  const results = blocksOf(operands).map(({ name: block, args }) => {
    const write = Object.fromEntries(names.map((name) => [`next_${name}`, args[name]]));
    return [block, recorder.kernel({ ...inlineKernel(statements, { ...args, ...scalars }), write })] as const;
  });
  const vector = (name: Name): Unknowns => ({
    ...operands[name],
    blocks: Object.fromEntries(results.map(([block, result]) => [block, result[`next_${name}`]])),
  });
  return Object.fromEntries(names.map((name) => [name, vector(name)])) as Record<Name, Unknowns>;
}

export function zerosLike(recorder: Recorder, like: Unknowns): Unknowns {
  return mapLeaves(like, (block) => recorder.zeros(block.type, block.set, block));
}

const inner = (type: ElementType, a: string, b: string): string => (type === 'f32' ? `${a} * ${b}` : `dot(${a}, ${b})`);

export function total(recorder: Recorder, parts: readonly Data[]): Data {
  return parts.reduce((a, b) => recorder.compute(a.type, 'a + b', { a, b }));
}

/** The sum of a WGSL expression over all entries. */
export function sumEntries(
  recorder: Recorder,
  type: ElementType,
  expression: string,
  operands: Operands,
  scalars: Scalars = {},
): Data {
  return total(
    recorder,
    blocksOf(operands).map(({ args }) => recorder.reduce(type, 'sum', expression, { ...args, ...scalars })),
  );
}

/** The largest magnitude of any component. */
export function largestEntry(recorder: Recorder, vector: Unknowns): Data {
  const sizes = Object.values(vector.blocks).map((x) => {
    const parts = x.type === 'f32' ? ['x'] : Array.from({ length: componentsOf(x.type) }, (_, i) => `x[${i}]`);
    return recorder.reduce(
      'f32',
      'max',
      parts.reduce((most, part) => `max(${most}, abs(${part}))`, '0.0'),
      { x },
    );
  });
  return sizes.reduce((a, b) => recorder.compute('f32', 'max(a, b)', { a, b }));
}

export function dot(recorder: Recorder, a: Unknowns, b: Unknowns): Data {
  return total(
    recorder,
    blocksOf({ a, b }).map(({ like, args }) => recorder.reduce('f32', 'sum', inner(like.type, 'a', 'b'), args)),
  );
}

/** r . r, with each entry's weight if there are any. */
export function squaredNorm(recorder: Recorder, r: Unknowns, weights?: Unknowns): Data {
  if (!weights) return dot(recorder, r, r);
  return total(
    recorder,
    blocksOf({ r, weights }).map(({ like, args }) =>
      recorder.reduce('f32', 'sum', inner(like.type, '(weights * r)', 'r'), args),
    ),
  );
}

/** x += alpha p and r -= alpha q, with the new squared norm of r, in one pass over memory. */
export function descend(
  recorder: Recorder,
  alpha: Data,
  operands: Record<'x' | 'r' | 'p' | 'q', Unknowns>,
  weights?: Unknowns,
): { x: Unknowns; r: Unknowns; squared: Data } {
  const results = blocksOf(operands).map(({ name, like, args: { x, r, p, q } }) => {
    const weight = weights?.blocks[name];
    const statements = `let r = args::r() - alpha * q;
      args::set_x(args::x() + alpha * p);
      args::set_r(r);
      args::reduce_squared(${inner(like.type, weight ? '(weight * r)' : 'r', 'r')});`;
    return {
      name,
      ...recorder.kernel({
        ...inlineKernel(statements, { alpha, p, q, ...(weight && { weight }) }),
        write: { x, r },
        reduce: { squared: ['f32', 'sum'] },
      }),
    };
  });
  const vector = (part: 'x' | 'r'): Unknowns => ({
    ...operands[part],
    blocks: Object.fromEntries(results.map((result) => [result.name, result[part]])),
  });
  return {
    x: vector('x'),
    r: vector('r'),
    squared: total(
      recorder,
      results.map(({ squared }) => squared),
    ),
  };
}

export function residualOf(recorder: Recorder, system: LinearSystem, rhs: Unknowns, x: Unknowns): Unknowns {
  return system.residual?.(rhs, x) ?? mapEntries(recorder, 'b - ax', { b: rhs, ax: system.multiply(x) });
}
