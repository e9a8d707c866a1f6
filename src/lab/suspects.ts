// Tests every value that one node hands to another in a substep, and follows the bad ones back to the first.

import { type Data, type IndexSet, SINGLE, scalarOf } from '../data/data.ts';
import type { Table } from '../data/particles.ts';
import { leavesOf } from '../data/wire.ts';
import { type Carry, isArray, isReduction, isTest, type LoopOp, type Op, outputsOf } from '../eval/record/ops.ts';
import { inlineKernel, type Recorder } from '../eval/record/recorder.ts';
import { liveCounts } from '../eval/run/live-rows.ts';
import type { Reading } from '../eval/run/reading.ts';
import { speedsIn } from '../eval/trace/health.ts';
import type { State } from '../eval/trace/zones.ts';
import { readBy, recordEarly } from './placing.ts';
import { firstBad, NONE } from './search.ts';
import type { Step } from './step.ts';

/** In m/s. Whatever overflows after such a speed is not to blame. */
const ABSURD_SPEED = 1e12;

export interface Suspect {
  readonly node: string;
  readonly data: Data;
}

/** Single values: which suspect was the first to be bad, or NONE; its element; and in a loop, the pass. */
type Verdict = Readonly<Record<'suspect' | 'key' | 'pass', Data>>;

export interface Inquiry {
  readonly suspects: readonly Suspect[];
  /** In the order of the step: one for each suspect outside loops, and one for each outermost loop. */
  readonly verdicts: readonly { readonly about: Data | LoopOp; readonly verdict: Verdict }[];
  readonly ops: readonly Op[];
}

export interface Culprit extends Suspect {
  readonly key: number;
  /** Of the outermost loop that it is in, from 1. */
  readonly loop?: { readonly node: string; readonly pass: number };
}

/** The live elements of an array, for each one that a wire of the step holds. */
export function extentsIn({ builds }: Step): Map<Data, IndexSet | Table> {
  const wires = builds.map(({ outputs }) => outputs);
  const counts = liveCounts({ ...wires });
  return new Map(
    [...leavesOf({ ...wires }).values()].map((data) => {
      const [{ set }, count] = [data, counts.get(data)];
      return [data, set.kind === 'rows' && count ? { rows: set, count } : set];
    }),
  );
}

/** Where an op is known to have set a value. What lies elsewhere in its buffer is left over from other arrays. */
function extentOf(op: Op, data: Data): IndexSet | Table | undefined {
  if (op.kind !== 'kernel') return op.kind === 'upload' || !isArray(data) ? data.set : undefined;
  const output = op.outputs.find((each) => each.data === data);
  if (output?.mode !== 'write' || isReduction(output) || isTest(op)) return undefined;
  if (op.over.kind !== 'rows') return op.over;
  if (op.count) return { rows: op.over, count: op.count };
  return op.over.key && !op.over.count ? undefined : op.over;
}

export function recordInquiry(recorder: Recorder, step: Step): Inquiry {
  const onWires = extentsIn(step);
  const speeds = new Set(step.builds.flatMap(({ outputs }) => speedsIn(outputs as State).map(({ values }) => values)));
  const readers = new Map(step.results.map((data) => [data, new Set([''])]));
  for (const op of step.ops)
    for (const data of readBy(op)) readers.set(data, (readers.get(data) ?? new Set()).add(op.node));
  const isHandedOn = (op: Op, data: Data): boolean => [...(readers.get(data) ?? [])].some((node) => node !== op.node);

  const suspects: Suspect[] = [];
  const verdicts: { about: Data | LoopOp; verdict: Verdict }[] = [];
  const inLoops = new Map<LoopOp, Verdict[]>();
  const file = (about: Data | LoopOp, reads: unknown, verdict: Verdict): void => {
    // An inner loop ends before the one around it.
    const [loop] = step.loopsAround(reads).sort((a, b) => step.ops.indexOf(a) - step.ops.indexOf(b));
    if (loop) inLoops.set(loop, [...(inLoops.get(loop) ?? []), verdict]);
    else verdicts.push({ about, verdict });
  };
  const word = (value: number): Data => recordEarly(recorder, () => recorder.upload('u32', SINGLE, [value]));
  const zero = word(0);

  for (const op of step.ops) {
    const within = op.kind === 'loop' && inLoops.get(op);
    if (within)
      file(op, op.running.last, carryOut(recorder, op, within, { suspect: word(NONE), key: zero, pass: zero }));
    for (const data of outputsOf(op)) {
      const over = onWires.get(data) ?? (isHandedOn(op, data) ? extentOf(op, data) : undefined);
      if (!over || scalarOf(data.type) !== 'f32' || !readers.has(data)) continue;
      const index = word(suspects.push({ node: op.node, data }) - 1);
      const verdict = recordEarly(recorder, () => {
        const key = firstBad(recorder, data, over, speeds.has(data) ? ABSURD_SPEED : undefined);
        return {
          suspect: recorder.compute('u32', `select(index, key, key == ${NONE}u)`, { index, key }),
          key,
          pass: zero,
        };
      });
      file(data, { data, over }, verdict);
    }
  }
  return { suspects, verdicts, ops: step.ops };
}

/** Gives a loop three more carried values, which keep the first bad verdict of any pass. Only the inquiry needs them. */
function carryOut(recorder: Recorder, loop: LoopOp, within: readonly Verdict[], clean: Verdict): Verdict {
  const { ops } = recorder;
  const names = ['suspect', 'key', 'pass'] as const;
  const fresh = (): Verdict => Object.fromEntries(names.map((name) => [name, recorder.data('u32', SINGLE)])) as Verdict;
  const [current, last, start] = [fresh(), fresh(), ops.length];
  const next = within.reduce(
    (kept, { suspect, key }): Verdict =>
      recorder.kernel({
        ...inlineKernel(
          `let is_open = kept == ${NONE}u;
          args::set_suspect(select(kept, found, is_open));
          args::set_key(select(kept_key, found_key, is_open));
          args::set_pass(select(kept_pass, u32(passes) + 1u, is_open));`,
          {
            ...{ kept: kept.suspect, kept_key: kept.key, kept_pass: kept.pass },
            ...{ found: suspect, found_key: key, passes: loop.pass?.current ?? 0 },
          },
        ),
        write: { suspect: 'u32', key: 'u32', pass: 'u32' },
      }),
    current,
  );
  const more = names.map(
    (name): Carry => ({ first: clean[name], current: current[name], next: next[name], last: last[name] }),
  );
  const body = ops.splice(start);
  ops.splice(ops.indexOf(loop), 1, ...body, { ...loop, carries: [...loop.carries, ...more] });
  return last;
}

/**
 * The first bad value that leads to one of `harmed` with no sound value between. So one that a later node masks out,
 * such as a quotient at nodes with no mass, is not blamed.
 */
export function findCulprit(
  { suspects, verdicts, ops }: Inquiry,
  reading: Reading<unknown>,
  harmed: readonly Data[],
): Culprit | undefined {
  const isBad = new Map(verdicts.map(({ about, verdict }) => [about, reading.single(verdict.suspect)[0] !== NONE]));
  const makers = new Map(ops.flatMap((op) => outputsOf(op).map((data) => [data, op] as const)));
  const reached = new Set<Data | Op>();
  const trail = new Set(harmed);
  for (const data of trail) {
    const maker = makers.get(data);
    if (!maker || isBad.get(data) === false) continue;
    reached.add(data).add(maker);
    for (const input of readBy(maker)) trail.add(input);
  }
  const first = verdicts.find(({ about }) => isBad.get(about) && reached.has(about));
  if (!first) return undefined;
  const [[suspect], [key], [pass]] = [first.verdict.suspect, first.verdict.key, first.verdict.pass].map((data) =>
    reading.single(data),
  );
  const loop = 'carries' in first.about && first.about.pass ? { node: first.about.node, pass } : undefined;
  return { ...suspects[suspect], key, loop };
}
