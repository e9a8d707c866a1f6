import { type Code, type Read, readsOf } from '../../data/code.ts';
import { componentsOf, type Data, type Dim, type IndexSet, sizeOf } from '../../data/data.ts';
import { type Layout, type Limits, layoutOf } from '../../gpu/layout.ts';

export type Combine = 'sum' | 'min' | 'max';

export interface KernelOutput {
  readonly name: string;
  readonly data: Data;
  /** `write` sets the kernel's own element; `scatter` and `atomic` reach any; a Combine gives one partial a thread. */
  readonly mode: 'write' | 'scatter' | 'atomic' | Combine;
  /** The version whose values stay wherever the kernel sets none. */
  readonly from?: Data;
}

export interface KernelOp {
  readonly kind: 'kernel';
  readonly node: string;
  readonly code: Code;
  readonly entry: string;
  readonly dim: Dim;
  readonly over: IndexSet;
  readonly count?: Data;
  /** The rows that its threads stand for, if each visits several elements. */
  readonly walk?: { readonly over: IndexSet; readonly count: Data };
  readonly outputs: readonly KernelOutput[];
  readonly mostPasses?: number;
  /** Arrays read from packed copies, because the kernel would exceed the binding limit. */
  readonly packed?: ReadonlyMap<Data, Packed>;
}

export interface Packed {
  readonly pack: Data;
  /** In words. */
  readonly offset: number;
}

export interface Carry {
  readonly first: Data;
  readonly current: Data;
  readonly next: Data;
  readonly last: Data;
}

export interface LoopOp {
  readonly kind: 'loop';
  readonly node: string;
  readonly carries: readonly Carry[];
  /** One of `carries`. While it is 0, the body's kernels do nothing. */
  readonly running: Carry;
  /** One of `carries`, which counts passes. Absent from a branch: a loop of one pass at most. */
  readonly pass?: Carry;
}

/** Values from the CPU. Single ones are the live parameters: they can change with no recompile. */
export interface UploadOp {
  readonly kind: 'upload';
  readonly node: string;
  readonly data: Data;
  /** Plane after plane. */
  readonly values: ArrayLike<number>;
}

/** `data` is `source` itself, but whatever needs it also needs `after`. It ties a check to the value checked. */
export interface AliasOp {
  readonly kind: 'alias';
  readonly node: string;
  readonly data: Data;
  readonly source: Data;
  readonly after: Data;
}

export type Op = KernelOp | LoopOp | UploadOp | AliasOp;

export function isReduction(output: KernelOutput): boolean {
  return output.mode === 'sum' || output.mode === 'min' || output.mode === 'max';
}

/** A test on the GPU: it tallies its outcome in a value that it updates in place. */
export function isTest(op: KernelOp): boolean {
  return op.outputs.some(({ from, data }) => from === data);
}

/** What a kernel reads through its arguments, and to find its elements. */
export function kernelReads({ code, count, walk, over, outputs, packed }: KernelOp): Read[] {
  const tables = outputs.flatMap(({ mode, data: { set } }) =>
    mode !== 'write' && set.kind === 'blocks' ? [set.table] : [],
  );
  const finding = [count, walk?.count, over.kind === 'blocks' ? over.list : undefined, ...tables].flatMap(
    (data) => data ?? [],
  );
  return [...readsOf(code), ...finding.map((data) => ({ data, own: false }))].map((read) => {
    const place = packed?.get(read.data);
    return place ? { data: place.pack, own: false } : read;
  });
}

export function inputsOf(op: Exclude<Op, LoopOp>): Data[] {
  if (op.kind === 'upload') return [];
  if (op.kind === 'alias') return [op.source, op.after];
  const earlier = op.outputs.flatMap(({ from, data }) => (from && from !== data ? [from] : []));
  return [...kernelReads(op).map(({ data }) => data), ...earlier];
}

export function outputsOf(op: Op): Data[] {
  if (op.kind === 'loop') return op.carries.map(({ last }) => last);
  return op.kind === 'kernel' ? op.outputs.map(({ data }) => data) : [op.data];
}

export function isArray(data: Data): boolean {
  return data.set.kind !== 'single';
}

export function layoutFor(data: Pick<Data, 'set' | 'type'>, limits: Limits): Layout {
  return layoutOf(sizeOf(data.set), componentsOf(data.type), limits);
}
