import { lastFrameOf } from '../../export/history.ts';
import { shortNumber } from '../../io/quantities.ts';
import { type Branch, costOf } from './branch.ts';
import type { Race } from './race.ts';

/** How a branch went, as `--json` gives it. */
export function outcomeOf(race: Race, branch: Branch) {
  const { name, contender, failure, history, notes, simulation } = branch;
  const differences = race.gaps.flatMap(({ label, unit, samples }) => {
    const all = samples.get(branch);
    const column = (key: 'time' | 'rms' | 'largest'): number[] | undefined => all?.map((sample) => sample[key]);
    return all ? [[label, { unit, time: column('time'), rms: column('rms'), largest: column('largest') }]] : [];
  });
  return {
    name,
    graph: contender.source,
    changes: contender.changes,
    status: failure ? 'failed' : 'done',
    failure: failure && { frame: failure.frame, node: failure.node, message: failure.message },
    identical: branch === race.parent ? undefined : branch.identical,
    frames: Math.max(0, lastFrameOf(history)),
    ...costOf(branch),
    gpuBytes: simulation?.gpuBytes,
    time: history.time,
    probes: Object.fromEntries(history.probes),
    differences: Object.fromEntries(differences),
    // Drawing the pictures may add to them.
    notes,
    warnings: simulation?.warnings ?? [],
  };
}

export type Outcome = ReturnType<typeof outcomeOf>;

/** A heading, and a row for each branch. */
export function summaryTable(outcomes: readonly Outcome[]): string[][] {
  const milliseconds = (seconds: number | undefined): string => (seconds ? shortNumber(1000 * seconds, 3) : '');
  const [{ secondsPerStep: usual }] = outcomes;
  const rows = outcomes.map(({ name, failure, identical, steps, seconds, secondsPerStep, secondsPerFrame }) => [
    name,
    [failure ? `failed at frame ${failure.frame}` : 'done', identical && 'bit-identical to the parent']
      .filter(Boolean)
      .join(', '),
    String(steps),
    milliseconds(secondsPerStep),
    secondsPerStep && usual ? (secondsPerStep / usual).toFixed(2) : '',
    milliseconds(secondsPerFrame),
    shortNumber(seconds, 3),
  ]);
  return [['branch', 'outcome', 'steps', 'ms a step', '× parent', 'ms a frame', 'seconds'], ...rows];
}

export function remarksOf({ failure, notes, warnings }: Outcome): [kind: string, words: string][] {
  const kinds = { Failed: failure ? [failure.message] : [], Note: notes, Warning: warnings };
  return Object.entries(kinds).flatMap(([kind, all]) => all.map((words): [string, string] => [kind, words]));
}
