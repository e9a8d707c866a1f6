import type { Read } from '../../data/code.ts';
import type { Data, Dim, IndexSet } from '../../data/data.ts';
import type { Limits } from '../../gpu/layout.ts';
import { isArray, type KernelOp, type KernelOutput, kernelReads, layoutFor } from '../record/ops.ts';
import type { Resolve } from './steps.ts';

/** The ops that compute each of these arrays at the element that is asked for. It is never stored. */
export type OnDemand = ReadonlyMap<Data, readonly KernelOp[]>;

/** One dispatch. At each element it runs its stages in turn, and they hand values on in variables. */
export interface Fused {
  readonly kind: 'kernel';
  readonly stages: readonly KernelOp[];
  readonly onDemand: OnDemand;
  readonly over: IndexSet;
  readonly count?: Data;
  readonly dim: Dim;
  /** What it loads from storage. */
  readonly reads: readonly Read[];
  /** What it stores. `from` is the earliest version of a chain of updates. */
  readonly outputs: readonly KernelOutput[];
}

/** Who reads each value. `undefined` stands for a reader that is no kernel: a loop's carry, or the phase's results. */
export type Readers = ReadonlyMap<Data, ReadonlySet<KernelOp | undefined>>;

export interface Context {
  readonly resolve: Resolve;
  readonly readers: Readers;
  readonly limits: Limits;
}

/** All that an op reads, with the earlier versions of what it updates. */
export function allReads(op: KernelOp, resolve: Resolve): Read[] {
  const updated = op.outputs.flatMap(({ from, data, mode }) =>
    from && from !== data ? [{ data: from, own: mode === 'write' }] : [],
  );
  return [...kernelReads(op), ...updated].map((read) => ({ ...read, data: resolve(read.data) }));
}

export function opsOf({ stages, onDemand }: Pick<Fused, 'stages' | 'onDemand'>): KernelOp[] {
  return [...new Set([...[...onDemand.values()].flat(), ...stages])];
}

export function fusedOf(stages: readonly KernelOp[], onDemand: OnDemand, { resolve, readers }: Context): Fused {
  const inside = new Set<KernelOp | undefined>(opsOf({ stages, onDemand }));
  const made = new Map(opsOf({ stages, onDemand }).flatMap((op) => op.outputs.map((output) => [output.data, output])));
  const earliest = ({ from, data }: KernelOutput): Data | undefined => {
    const maker = from && from !== data ? made.get(resolve(from)) : undefined;
    return maker ? earliest(maker) : from;
  };
  // Single values cost nothing to keep, and the CPU reads some of them.
  const isStored = ({ data, mode }: KernelOutput): boolean =>
    mode !== 'write' || !isArray(data) || [...(readers.get(data) ?? [])].some((reader) => !inside.has(reader));
  const loads = (op: KernelOp): Read[] => {
    const updated = op.outputs.flatMap(({ from, mode }) =>
      from && mode === 'write' ? [{ data: from, own: true }] : [],
    );
    return [...kernelReads(op), ...updated]
      .map(({ data, own }) => ({ data: resolve(data), own: own && stages.includes(op) }))
      .filter(({ data }) => !made.has(data));
  };
  const [{ over, count, dim }] = stages;
  return {
    kind: 'kernel',
    stages,
    onDemand,
    over,
    count,
    dim,
    reads: opsOf({ stages, onDemand }).flatMap(loads),
    outputs: stages
      .flatMap((op) => op.outputs.filter(isStored))
      .map((output) => ({ ...output, from: earliest(output) })),
  };
}

/** Whether it is within the adapter's storage bindings, even if no update gets to work in place. */
export function fitsBindings({ reads, outputs }: Fused, limits: Limits): boolean {
  const arrays = [...new Set([...reads, ...outputs].map(({ data }) => data))].filter(isArray);
  const needed = arrays.reduce((sum, data) => sum + layoutFor(data, limits).partBytes.length, 1);
  return needed <= limits.maxStorageBuffersPerShaderStage;
}

/** The node to charge for it, or all of them if it does the per-element work of several. */
export function nodeOf(kernel: Fused): string {
  return kernel.over.kind === 'single'
    ? kernel.stages[0].node
    : [...new Set(opsOf(kernel).map(({ node }) => node))].join(' + ');
}

export function labelOf(kernel: Fused): string {
  const labels = opsOf(kernel).map(({ code, entry }) =>
    typeof code.module === 'string' ? `${code.module}:${entry}` : 'expression',
  );
  return [...new Set(labels)].join(' + ');
}
