import { Code, Once, Own } from '../../data/code.ts';
import { Data } from '../../data/data.ts';
import { identityOf } from '../record/host.ts';
import { isArray, type Op } from '../record/ops.ts';
import type { Trace } from '../trace/trace.ts';
import { findLive } from './schedule.ts';

function perTrace(describe: (trace: Trace) => string): (trace: Trace) => string {
  const known = new WeakMap<Trace, string>();
  return (trace) => known.get(trace) ?? (known.set(trace, describe(trace)).get(trace) as string);
}

/** Equal for traces that differ at most in live parameters, and so can share a Program. */
export const fingerprint = perTrace((trace) => {
  const paths = trace.simulation.state.map(({ path, initial }) => [path, initial?.id]);
  return describeOps(trace.recorder.ops, (data) => data.id, false) + JSON.stringify(paths);
});

/** Equal for traces whose first states are equal. */
export const initialFingerprint = perTrace((trace) =>
  digest(
    describeValues(
      trace,
      trace.simulation.state.flatMap(({ initial, added }) => (initial && !added ? [initial] : [])),
    ),
  ),
);

/** Equal for traces that give the same frames, however they probe and picture them. */
export const runFingerprint = perTrace((trace) => {
  const { state, fps } = trace.simulation;
  const nexts = state.map(({ carry }) => carry.next);
  return digest([initialFingerprint(trace), fps, state.map(({ path }) => path), describeValues(trace, nexts)].join());
});

/** Equal for arrays that are computed alike from equal parameters. */
export function valueFingerprint(ops: readonly Op[], roots: readonly Data[]): string {
  return digest(describeFrom(ops, roots, new Set()));
}

/** How `roots` follow from the state. */
function describeValues({ recorder, simulation }: Trace, roots: readonly Data[]): string {
  return describeFrom(recorder.ops, roots, new Set(simulation.state.map(({ carry }) => carry.current)));
}

function describeFrom(ops: readonly Op[], roots: readonly Data[], given: ReadonlySet<Data>): string {
  const { liveOps, needed } = findLive(ops, roots, (data) => given.has(data));
  const numbers = new Map([...needed].map((data, index) => [data, index]));
  return describeOps([...liveOps], (data) => numbers.get(data), true);
}

/** Two multiplicative hashes, so that every snapshot can afford to hold one. */
function digest(text: string): string {
  let [low, high] = [0x811c9dc5, text.length];
  for (let index = 0; index < text.length; index++) {
    low = Math.imul(low ^ text.charCodeAt(index), 0x01000193);
    high = Math.imul(high ^ (high >>> 15) ^ low, 0x2c1b3c6d);
  }
  return `${low >>> 0}-${high >>> 0}`;
}

function describeOps(ops: readonly Op[], numberOf: (data: Data) => number | undefined, asValues: boolean): string {
  const codes = new Map<Code, number>();
  return JSON.stringify(ops, function (this: Op, key, value) {
    if (asValues && (key === 'node' || isGrowing(this, key))) return undefined;
    if (value instanceof Data) return [numberOf(value), value.type, value.set];
    if (value instanceof Own) return { own: value.data };
    if (value instanceof Once) return { once: value.data };
    if (value instanceof Map) return [...value];
    if (key === 'values' && this.kind === 'upload') {
      if (!isArray(this.data)) return asValues ? value : undefined;
      // A typed array comes from a set-up task, and may be large. A plain one is a small table, made anew in each trace.
      return ArrayBuffer.isView(value) ? identityOf(value) : value;
    }
    if (!(value instanceof Code)) return value;
    if (codes.has(value)) return `code ${codes.get(value)}`;
    codes.set(value, codes.size);
    return value;
  });
}

/** Rows that grow are named after their node, and neither that name nor their size changes a value. */
function isGrowing(holder: { kind: string; key?: string }, field: string): boolean {
  return holder.kind === 'rows' && holder.key !== undefined && (field === 'key' || field === 'capacity');
}
