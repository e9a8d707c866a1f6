import { componentsOf, type Data, describeSet } from '../../data/data.ts';
import { isArray, isReduction, isTest } from '../record/ops.ts';
import { allReads, type Context, type Fused, fitsBindings, fusedOf, opsOf } from './fused.ts';
import type { Scheduled } from './schedule.ts';

/** Shaders compile slowly beyond this. */
const MOST_STAGES = 32;
/** How far back a partner is looked for. */
const REACH = 48;
/** Words an element. No matrix has more; a table of partial sums does. */
const WIDE_RESULT = 16;

interface Unit {
  readonly item: Scheduled<Fused>;
  readonly reads: ReadonlySet<Data>;
  readonly makes: ReadonlySet<Data>;
  /** What it would like to overwrite. */
  readonly updates: ReadonlySet<Data>;
}

/** Merges kernels over the same elements: a producer with its consumer, and siblings that load the same array. */
export function mergeChains(items: readonly Scheduled<Fused>[], context: Context): Scheduled<Fused>[] {
  const units: Unit[] = [];
  for (const item of items) {
    units.push(unitOf(item, context));
    for (let at: number | undefined = units.length - 1; at !== undefined; ) at = mergeBackwards(units, at, context);
  }
  return units.map(({ item }) => item);
}

/** Merges the unit at `at` with an earlier one, and returns where the result stands. */
function mergeBackwards(units: Unit[], at: number, context: Context): number | undefined {
  const later = units[at];
  if (later.item.kind === 'loop') return undefined;
  for (let index = at - 1; index >= Math.max(0, at - REACH); index--) {
    const earlier = units[index];
    if (earlier.item.kind === 'loop') {
      // A loop reads back, and a test that was moved past it would be blamed too late.
      if (earlier.item.op.pass) return undefined;
      continue;
    }
    if (!areAlike(earlier.item, later.item, context) || !canFollow(earlier, later, context)) continue;
    const between = units.slice(index + 1, at);
    const after: Unit[] = [];
    for (const unit of between) if ([earlier, ...after].some((other) => mustFollow(other, unit))) after.push(unit);
    if (after.some((unit) => mustFollow(unit, later))) continue;
    const before = between.some((unit) => mustFollow(unit, later))
      ? between.filter((unit) => !after.includes(unit))
      : [];
    // Saving a dispatch of one thread is no reason to reorder large kernels.
    if (later.item.over.kind === 'single' ? before.length && after.length : !gains(earlier, later)) continue;
    const stages = [...earlier.item.stages, ...later.item.stages];
    const merged = fusedOf(stages, new Map([...earlier.item.onDemand, ...later.item.onDemand]), context);
    if (stages.length > MOST_STAGES || !fitsBindings(merged, context.limits)) continue;
    units.splice(
      index,
      at + 1 - index,
      ...before,
      unitOf(merged, context),
      ...between.filter((unit) => !before.includes(unit)),
    );
    return index + before.length;
  }
  return undefined;
}

function unitOf(item: Scheduled<Fused>, context: Context): Unit {
  const { resolve } = context;
  if (item.kind === 'kernel') {
    const outputs = item.stages.flatMap((op) => op.outputs);
    return {
      item,
      reads: new Set(opsOf(item).flatMap((op) => allReads(op, resolve).map(({ data }) => data))),
      makes: new Set(outputs.map(({ data }) => data)),
      updates: new Set(outputs.flatMap(({ from }) => (from && isArray(from) ? [resolve(from)] : []))),
    };
  }
  const inner = item.body.flatMap((child) => [...unitOf(child, context).reads]);
  return {
    item,
    reads: new Set([...inner, ...item.carries.flatMap(({ first, next }) => [resolve(first), resolve(next)])]),
    makes: new Set(item.carries.map(({ last }) => last)),
    updates: new Set(item.carries.map(({ first }) => resolve(first)).filter(isArray)),
  };
}

const meet = (a: ReadonlySet<Data>, b: ReadonlySet<Data>): boolean => [...a].some((data) => b.has(data));

/** An update that went ahead of a reader of the old values would be correct, but would need a copy. */
function mustFollow(earlier: Unit, later: Unit): boolean {
  return meet(earlier.makes, later.reads) || meet(later.updates, earlier.reads);
}

function areAlike(a: Fused, b: Fused, { resolve }: Context): boolean {
  const stages = [...a.stages, ...b.stages];
  // A walk and a reduction each decide which elements a thread takes.
  const orders = stages.filter((op) => op.walk).length + Number(stages.some((op) => op.outputs.some(isReduction)));
  return (
    orders <= 1 &&
    a.dim === b.dim &&
    a.over.kind === b.over.kind &&
    describeSet(a.over) === describeSet(b.over) &&
    (a.count && resolve(a.count)) === (b.count && resolve(b.count)) &&
    !stages.some((op) => op.packed)
  );
}

/** Whether each element of `later` needs only the same element of `earlier`, and neither spoils an update in place. */
function canFollow(earlier: Unit, later: Unit, { resolve }: Context): boolean {
  const [first, second] = [earlier.item as Fused, later.item as Fused];
  const isOwn = ({ data, own }: { data: Data; own: boolean }): boolean => own || !isArray(data);
  const outputs = [...first.stages, ...second.stages].flatMap((op) => op.outputs);
  const scattered = new Set(
    outputs.flatMap(({ mode, data, from }) => (mode === 'write' ? [] : from ? [data, resolve(from)] : [data])),
  );
  const clashes = (kernel: Fused, other: Unit): boolean =>
    opsOf(kernel).some((op) =>
      allReads(op, resolve).some(
        (read) =>
          (other.makes.has(read.data) || other.updates.has(read.data)) &&
          (scattered.has(read.data) || !isOwn(read) || !kernel.stages.includes(op)),
      ),
    );
  // A shader compiler may assume that what it computes is finite, and drop a test of that. So tests load what they judge.
  const judges = second.stages.some(
    (op) => isTest(op) && allReads(op, resolve).some(({ data }) => earlier.makes.has(data)),
  );
  return !judges && !clashes(second, earlier) && !clashes(first, later);
}

function gains(earlier: Unit, later: Unit): boolean {
  if (meet(earlier.makes, later.reads)) return true;
  const [first, second] = [earlier.item as Fused, later.item as Fused];
  // A reducing kernel has fewer threads, which a sibling should not have to share.
  if (first.outputs.some(isReduction) !== second.outputs.some(isReduction)) return false;
  // Apart, they take turns in one buffer, which is worth more than a shared load.
  if ([first, second].every(({ outputs }) => outputs.some(({ data }) => componentsOf(data.type) > WIDE_RESULT)))
    return false;
  const loaded = ({ reads }: Fused): Set<Data> =>
    new Set(reads.flatMap(({ data, own }) => (own && isArray(data) ? [data] : [])));
  return meet(loaded(first), loaded(second));
}
