import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { appendFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { withoutLimitWarnings } from '../../../scripts/lib/dawn-log.mjs';
import { InputError } from '../../errors.ts';
import { makeFolder } from '../files.ts';
import { forgetOutcome, type Outcome, saveOutcome } from './outcome.ts';
import type { Combination } from './plan.ts';

const STOPS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
/** For a folder of another graph, `run` advises options that a sweep does not have. */
const RESUMING_REMEDY = /(Resume it with the same graph|Replace --resume with).*/;
const OUR_REMEDY = 'Add --overwrite to replace it, or choose another --out.';

/** Runs one combination in a process of its own, so that not even a driver's crash stops the others. */
export async function runCombination(combination: Combination): Promise<Outcome> {
  const key = await combination.key();
  try {
    await makeFolder(combination.folder);
    await forgetOutcome(combination);
    const outcome = await runChild(combination);
    await saveOutcome(combination, key, outcome);
    return outcome;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { status: 'failed', error: error.message };
  }
}

async function runChild({ args, folder }: Combination): Promise<Outcome> {
  const child = spawn(process.execPath, [process.argv[1], ...args], { stdio: ['ignore', 'pipe', 'pipe'] });
  const printed: Buffer[] = [];
  child.stdout.on('data', (chunk) => printed.push(chunk));
  const log = join(folder, 'run.log');
  let error: string | undefined;
  createInterface({ input: child.stderr }).on('line', (line) => {
    error ??= /^Error: (.*)/.exec(line)?.[1];
    if (withoutLimitWarnings(line)) appendQuietly(log, line);
  });

  let stoppedBy: NodeJS.Signals | undefined;
  const stop = (signal: NodeJS.Signals): void => {
    stoppedBy = signal;
    child.kill(signal);
  };
  for (const signal of STOPS) process.on(signal, stop);
  const [code, signal] = await once(child, 'close');
  for (const name of STOPS) process.off(name, stop);
  // An interrupted run has not failed, and leaves no record.
  if (stoppedBy) await new Promise(() => process.kill(process.pid, stoppedBy));

  // A plugin may have printed lines of its own.
  const json = /^\{"adapter":.*/m.exec(Buffer.concat(printed).toString())?.[0];
  if (code === 0 && json) return { status: 'done', result: JSON.parse(json) };
  return {
    status: 'failed',
    error: error?.replace(RESUMING_REMEDY, OUR_REMEDY) ?? `it ended with ${signal ?? `exit code ${code}`}. See ${log}`,
  };
}

/** A full disk is for the run to report. */
function appendQuietly(path: string, line: string): void {
  try {
    appendFileSync(path, `${line}\n`);
  } catch {}
}
