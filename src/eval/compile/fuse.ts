import type { Data } from '../../data/data.ts';
import type { Limits } from '../../gpu/layout.ts';
import type { KernelOp } from '../record/ops.ts';
import { mergeChains } from './fuse-chains.ts';
import { inlineProducers } from './fuse-producers.ts';
import { allReads, type Context, type Fused, fusedOf, type Readers } from './fused.ts';
import type { Scheduled } from './schedule.ts';
import type { Resolve } from './steps.ts';

/** Turns ops into dispatches: one each, or with `merge` as few as can be. `results` are read after the last. */
export function fuse(
  items: readonly Scheduled[],
  results: readonly Data[],
  { resolve, limits, merge }: { resolve: Resolve; limits: Limits; merge: boolean },
): Scheduled<Fused>[] {
  const context: Context = { resolve, limits, readers: findReaders(items, results, resolve) };
  const fuseBody = (body: readonly Scheduled[]): Scheduled<Fused>[] => {
    const apart = body.map((item) =>
      item.kind === 'loop' ? { ...item, body: fuseBody(item.body) } : fusedOf([item], new Map(), context),
    );
    return merge ? mergeChains(inlineProducers(apart, context), context) : apart;
  };
  return fuseBody(items);
}

function findReaders(items: readonly Scheduled[], results: readonly Data[], resolve: Resolve): Readers {
  const readers = new Map<Data, Set<KernelOp | undefined>>();
  const note = (data: Data, reader?: KernelOp): void =>
    void readers.set(data, (readers.get(data) ?? new Set()).add(reader));
  const visit = (item: Scheduled): void => {
    if (item.kind === 'kernel') for (const { data } of allReads(item, resolve)) note(data, item);
    else {
      item.body.forEach(visit);
      for (const { first, next } of item.carries) for (const data of [first, next]) note(resolve(data));
    }
  };
  items.forEach(visit);
  for (const result of results) note(resolve(result));
  return readers;
}
