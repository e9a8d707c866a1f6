import type { Data } from '../../data/data.ts';
import { InputError } from '../../errors.ts';
import { type Carry, inputsOf, type KernelOp, type LoopOp, type Op, outputsOf } from '../record/ops.ts';

export interface ScheduledLoop<Kernel = KernelOp> {
  readonly kind: 'loop';
  readonly op: LoopOp;
  /** Only those that something needs. */
  readonly carries: readonly Carry[];
  readonly body: Scheduled<Kernel>[];
}

export type Scheduled<Kernel = KernelOp> = Kernel | ScheduledLoop<Kernel>;

/** The top level is `undefined`. */
type Scope = LoopOp | undefined;

/**
 * Orders the work that `roots` need, and drops the rest. Each op goes outside every loop that it does not depend on,
 * and inside every branch that alone uses it. `given` data exists already, so the search stops there.
 */
export function schedule(ops: readonly Op[], roots: readonly Data[], given: (data: Data) => boolean): Scheduled[] {
  const { liveOps, liveCarries } = findLive(ops, roots, given);
  const live = ops.filter((op) => liveOps.has(op));
  const carriesOf = (op: LoopOp): Carry[] => op.carries.filter((carry) => liveCarries.has(carry));
  const loopsBehind = findLoopDependencies(live, carriesOf);
  const escaped = roots.flatMap((root) => [...(loopsBehind.get(root) ?? [])])[0];
  if (escaped)
    throw new InputError('a value inside this zone is read outside it. Carry it to the end of the zone.', escaped.node);

  const scopes = new Map<Op, Scope>();
  const uses = new Map<Data, Scope[]>(roots.map((root) => [root, [undefined]]));
  const use = (data: Data, scope: Scope): void => void uses.set(data, [...(uses.get(data) ?? []), scope]);
  const pathTo = (scope: Scope): LoopOp[] => (scope ? [...pathTo(scopes.get(scope)), scope] : []);
  for (const op of live.toReversed()) {
    const outputs = outputsOf(op);
    const paths = outputs.flatMap((data) => uses.get(data) ?? []).map(pathTo);
    const common = (paths[0] ?? []).filter((loop, depth) => paths.every((path) => path[depth] === loop));
    const bound = common.findLastIndex((loop) => outputs.some((data) => loopsBehind.get(data)?.has(loop)));
    const repeating = common.findIndex((loop, depth) => depth > bound && loop.pass !== undefined);
    const scope = repeating < 0 ? common.at(-1) : common[repeating - 1];
    scopes.set(op, scope);
    if (op.kind !== 'loop') for (const input of inputsOf(op)) use(input, scope);
    else {
      for (const { first, next } of carriesOf(op)) {
        use(first, scope);
        use(next, op);
      }
    }
  }

  const bodies = new Map<Scope, Scheduled[]>();
  const bodyOf = (scope: Scope): Scheduled[] => bodies.get(scope) ?? (bodies.set(scope, []).get(scope) as Scheduled[]);
  for (const op of live) {
    if (op.kind === 'kernel') bodyOf(scopes.get(op)).push(op);
    if (op.kind === 'loop') bodyOf(scopes.get(op)).push({ kind: 'loop', op, carries: carriesOf(op), body: bodyOf(op) });
  }
  return bodyOf(undefined);
}

/** The loops in whose passes `roots` change. */
export function loopsAround(ops: readonly Op[], roots: readonly Data[], given: (data: Data) => boolean): LoopOp[] {
  const { loopsBehind } = workBehind(ops, roots, given);
  return roots.flatMap((root) => [...(loopsBehind.get(root) ?? [])]);
}

/** The ops that `roots` need, in order, with the values that they use and the loops in whose passes each changes. */
export function workBehind(
  ops: readonly Op[],
  roots: readonly Data[],
  given: (data: Data) => boolean,
): { live: Op[]; needed: Set<Data>; loopsBehind: Map<Data, ReadonlySet<LoopOp>> } {
  const { liveOps, liveCarries, needed } = findLive(ops, roots, given);
  const live = ops.filter((op) => liveOps.has(op));
  const loopsBehind = findLoopDependencies(live, (op) => op.carries.filter((carry) => liveCarries.has(carry)));
  return { live, needed, loopsBehind };
}

export function findLive(
  ops: readonly Op[],
  roots: readonly Data[],
  given: (data: Data) => boolean,
): { liveOps: Set<Op>; liveCarries: Set<Carry>; needed: Set<Data> } {
  const producers = new Map<Data, { op: Op; carry?: Carry }>();
  for (const op of ops) {
    if (op.kind !== 'loop') for (const data of outputsOf(op)) producers.set(data, { op });
    else for (const carry of op.carries) producers.set(carry.current, { op, carry }).set(carry.last, { op, carry });
  }
  const liveOps = new Set<Op>();
  const liveCarries = new Set<Carry>();
  const needed = new Set(roots);
  for (const data of needed) {
    const producer = given(data) ? undefined : producers.get(data);
    if (!producer) continue;
    const { op, carry } = producer;
    liveOps.add(op);
    if (op.kind !== 'loop') for (const input of inputsOf(op)) needed.add(input);
    else if (carry) {
      liveCarries.add(carry);
      for (const part of [carry.first, carry.next, op.running.current, (op.pass ?? op.running).current])
        needed.add(part);
    }
  }
  return { liveOps, liveCarries, needed };
}

/** For each value, the loops in whose passes it changes. */
function findLoopDependencies(live: readonly Op[], carriesOf: (op: LoopOp) => Carry[]): Map<Data, ReadonlySet<LoopOp>> {
  const loopsBehind = new Map<Data, ReadonlySet<LoopOp>>();
  for (const op of live)
    if (op.kind === 'loop') for (const { current } of op.carries) loopsBehind.set(current, new Set([op]));
  for (const op of live) {
    const inputs = op.kind === 'loop' ? carriesOf(op).flatMap(({ first, next }) => [first, next]) : inputsOf(op);
    const loops = new Set(inputs.flatMap((input) => [...(loopsBehind.get(input) ?? [])]));
    if (op.kind === 'loop') loops.delete(op);
    for (const output of outputsOf(op)) loopsBehind.set(output, loops);
  }
  return loopsBehind;
}
