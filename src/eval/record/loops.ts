import { type Data, describeSet, SINGLE, sameLayout } from '../../data/data.ts';
import { leavesOf, mapLeaves, widen } from '../../data/wire.ts';
import { InputError } from '../../errors.ts';
import type { Carry } from './ops.ts';
import { inlineKernel, type Recorder } from './recorder.ts';

export interface Carried<State> {
  /** The first state, with zeros for whatever the body adds. */
  readonly first: State;
  readonly current: State;
  readonly last: State;
  readonly carries: ReadonlyMap<string, Carry>;
}

/** Records `body` on a placeholder for the state. If the body adds attributes, it is recorded again with them. */
export function carry<State>(recorder: Recorder, start: State, body: (current: State) => State): Carried<State> {
  const fresh = (like: Data): Data => recorder.data(like.type, like.set);
  const zeros = (like: Data): Data => recorder.zeros(like.type, like.set);
  for (let first = start; ; ) {
    const current = mapLeaves(first, fresh);
    const result = body(current);
    const widened = widen(first, result, zeros);
    if (widened !== first) {
      first = widened;
      continue;
    }
    const last = mapLeaves(first, fresh);
    const [currents, nexts, lasts] = [current, widen(result, first, zeros), last].map(leavesOf);
    const carries = new Map<string, Carry>();
    for (const [path, data] of leavesOf(first)) {
      const next = nexts.get(path) as Data;
      if (!sameLayout(data, next)) {
        const [before, after] = [data, next].map(({ type, set }) => `${type} on ${describeSet(set)}`);
        const remedy =
          next.set.kind === 'blocks'
            ? ' A sparse grid lasts one step: carry the value on particles.'
            : ' Wire it from a node that changes the value which entered.';
        throw new InputError(
          `"${path}" enters as ${before} and comes back as ${after}. A carried value must keep its shape.${remedy}`,
        );
      }
      carries.set(path, { first: data, current: currents.get(path) as Data, next, last: lasts.get(path) as Data });
    }
    return { first, current, last, carries };
  }
}

export interface LoopSpec<State> {
  readonly first: State;
  readonly maxPasses: Data;
  /** Non-zero if the first state has converged already. */
  readonly skip?: Data;
  /** `until` is non-zero once the loop has converged. Work that depends on neither argument is hoisted. */
  body(current: State, pass: Data): { next: State; until?: Data };
}

/** A loop that converges on the GPU. The counts and flags are f32, as on Number and Boolean wires. */
export function loop<State>(recorder: Recorder, spec: LoopSpec<State>): { last: State; passes: Data; converged: Data } {
  const never = recorder.zeros('f32', SINGLE);
  const control = (pass: Data, increment: number, until: Data) =>
    recorder.kernel({
      ...inlineKernel(
        `args::set_passes(before + increment);
        args::set_converged(f32(until != 0.0));
        args::set_running(u32(until == 0.0 && before + increment + 1.0 <= cap));`,
        { before: pass, increment, until, cap: spec.maxPasses },
      ),
      write: { passes: 'f32', converged: 'f32', running: 'u32' },
    });
  const first = { state: spec.first, ...control(never, 0, spec.skip ?? never) };
  const { last, carries } = carry(recorder, first, (current) => {
    const { next, until = never } = spec.body(current.state, current.passes);
    return { state: next, ...control(current.passes, 1, until) };
  });
  const [running, pass] = [carries.get('running') as Carry, carries.get('passes')];
  recorder.ops.push({ kind: 'loop', node: recorder.node, carries: [...carries.values()], running, pass });
  return { last: last.state, passes: last.passes, converged: last.converged };
}

/** `body(state)` if `condition` is non-zero, else `state`. Work that only the body needs runs only then, with no readback. */
export function when<State>(recorder: Recorder, condition: Data, state: State, body: (current: State) => State): State {
  const running =
    condition.type === 'u32' ? condition : recorder.compute('u32', 'u32(condition != 0.0)', { condition });
  const { last, carries } = carry(recorder, { state, running }, (current) => ({
    state: body(current.state),
    running: recorder.zeros('u32', SINGLE),
  }));
  recorder.ops.push({
    kind: 'loop',
    node: recorder.node,
    carries: [...carries.values()],
    running: carries.get('running') as Carry,
  });
  return last.state;
}
