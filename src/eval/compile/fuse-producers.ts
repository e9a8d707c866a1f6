import type { Data } from '../../data/data.ts';
import type { KernelOp } from '../record/ops.ts';
import { allReads, type Context, type Fused, fitsBindings, fusedOf } from './fused.ts';
import type { Scheduled } from './schedule.ts';

/**
 * Moves the per-element chain behind an array into the kernels that read it with `once`, if nothing else reads it.
 * That is how a chain of particle nodes gets into a scatter, which runs over cells and not over particles.
 */
export function inlineProducers(items: readonly Scheduled<Fused>[], context: Context): Scheduled<Fused>[] {
  const { resolve, readers, limits } = context;
  const ops = items.flatMap((item) => (item.kind === 'kernel' ? item.stages : []));
  const kernels = new Map(items.flatMap((item) => (item.kind === 'kernel' ? [[item.stages[0], item] as const] : [])));
  const wanted = ops.flatMap((op) => allReads(op, resolve).flatMap(({ data, once }) => (once ? [data] : [])));
  for (const data of new Set(wanted)) {
    const takers = [...(readers.get(data) ?? [])];
    const takesOnce = (op: KernelOp | undefined): op is KernelOp =>
      op !== undefined &&
      kernels.has(op) &&
      !op.packed &&
      allReads(op, resolve).every((read) => read.data !== data || read.once);
    if (!takers.every(takesOnce)) continue;
    const chain = chainBehind(data, ops, context);
    const merged = takers.map((op) =>
      fusedOf([op], new Map([...(kernels.get(op) as Fused).onDemand, [data, chain]]), context),
    );
    if (chain.length === 0 || !merged.every((kernel) => fitsBindings(kernel, limits))) continue;
    for (const kernel of merged) kernels.set(kernel.stages[0], kernel);
    for (const op of chain) kernels.delete(op);
  }
  return items.flatMap((item): Scheduled<Fused> | [] =>
    item.kind === 'loop' ? item : (kernels.get(item.stages[0]) ?? []),
  );
}

/** The own-element ops that serve only to make `result`, in order. */
function chainBehind(result: Data, ops: readonly KernelOp[], { resolve, readers }: Context): KernelOp[] {
  const chain: KernelOp[] = [];
  const staysInChain = (data: Data): boolean =>
    [...(readers.get(data) ?? [])].every(
      (reader) =>
        reader && chain.includes(reader) && allReads(reader, resolve).every((read) => read.data !== data || read.own),
    );
  for (const op of ops.toReversed()) {
    const isPlain =
      op.over.kind === 'rows' && !op.packed && !op.walk && op.outputs.every(({ mode }) => mode === 'write');
    const matches = chain.length ? op.dim === chain[0].dim : op.outputs.some(({ data }) => data === result);
    if (!isPlain || !matches || !op.outputs.every(({ data }) => data === result || staysInChain(data))) continue;
    if (!allReads(op, resolve).some(({ once }) => once)) chain.unshift(op);
  }
  return chain;
}
