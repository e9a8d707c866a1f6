import type { Data } from '../../data/data.ts';
import { InputError } from '../../errors.ts';
import { valueFingerprint } from '../compile/fingerprints.ts';
import { findLive } from '../compile/schedule.ts';
import type { Planes } from './host.ts';
import { inputsOf, outputsOf } from './ops.ts';
import type { Recorder } from './recorder.ts';

export interface Fetched {
  /** Equal for equal values, so that what is made from them is made once. */
  readonly key: string;
  readonly planes: Planes;
}

/**
 * An array's values at time zero, for set-up work on the CPU. Where there is no GPU, as in `sluice check`, it gives
 * nothing, and the node goes on with a stand-in.
 */
export function fetched(recorder: Recorder, data: Data): Fetched | undefined {
  const { host, ops, clock } = recorder;
  const given = new Set(Object.values(clock));
  const { liveOps } = findLive(ops, [data], (each) => given.has(each));
  const live = ops.filter((op) => liveOps.has(op));
  const carries = live.flatMap((op) => (op.kind === 'loop' ? op.carries : []));
  const known = new Set([...given, ...live.flatMap(outputsOf), ...carries.map(({ current }) => current)]);
  const read = [
    ...live.flatMap((op) => (op.kind === 'loop' ? [] : inputsOf(op))),
    ...carries.map(({ first }) => first),
  ];
  if (read.some((input) => !known.has(input)))
    throw new InputError('it is set up before the run, so it cannot depend on a zone. Wire it from outside the zone.');
  const { evaluate } = host;
  if (!evaluate) return undefined;
  const key = `values ${valueFingerprint(live, [data])}`;
  return { key, planes: host.task(key, () => evaluate(recorder, live, data)) };
}
