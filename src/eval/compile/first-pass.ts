import type { Data } from '../../data/data.ts';
import { type AliasOp, inputsOf, type LoopOp, type Op } from '../record/ops.ts';
import { loopsAround } from './schedule.ts';

/**
 * The ops with each loop that `roots` lie inside replaced by its first pass, so that they can be read from outside.
 * In `firsts`, each carried value of those loops maps to the value that it starts from.
 */
export function openLoops(
  all: readonly Op[],
  roots: readonly Data[],
  given: (data: Data) => boolean,
): { ops: readonly Op[]; firsts: Map<Data, Data> } {
  const firsts = new Map<Data, Data>();
  let ops = all;
  for (let [loop] = loopsAround(ops, roots, given); loop; [loop] = loopsAround(ops, roots, given)) {
    for (const { current, first } of loop.carries) firsts.set(current, first);
    ops = opened(ops, loop);
  }
  return { ops, firsts };
}

function opened(ops: readonly Op[], loop: LoopOp): Op[] {
  const currents = new Set(loop.carries.map(({ current }) => current));
  const reads = (op: Op): Data[] => (op.kind === 'loop' ? op.carries.map(({ first }) => first) : inputsOf(op));
  const start = ops.findIndex((op) => op === loop || reads(op).some((data) => currents.has(data)));
  const aliases = loop.carries.map(
    ({ current, first }): AliasOp => ({ kind: 'alias', node: loop.node, data: current, source: first, after: first }),
  );
  return ops.toSpliced(start, 0, ...aliases).filter((op) => op !== loop);
}
