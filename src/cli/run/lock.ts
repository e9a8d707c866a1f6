import { readFileSync, rmSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { InputError } from '../../errors.ts';

const LOCK = '.sluice-lock';
const BEAT_MS = 5000;
/** A lock from another machine, or from a process whose number was given out again, is known to be dead only by its age. */
const STALE_MS = 60_000;
/** A run that was just killed may take a moment to end. */
const PATIENCE_MS = 1500;

function isAlive(pid: number): boolean {
  try {
    return pid !== process.pid && process.kill(pid, 0) && !isZombie(pid);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}

/** In a container with no init process, a killed run is never reaped. */
const isZombie = (pid: number): boolean =>
  process.platform === 'linux' && /\) Z /.test(readFileSync(`/proc/${pid}/stat`, 'latin1'));

/** Who holds a lock, if anyone still does. */
function holderOf(path: string): string | undefined {
  try {
    const [, pid, host] = /^(\d+) (.*)\n$/.exec(readFileSync(path, 'utf8')) ?? [];
    const age = Date.now() - statSync(path).mtimeMs;
    if (!pid) return age < PATIENCE_MS / 2 ? 'it has just started' : undefined;
    return age < STALE_MS && (host !== hostname() || isAlive(Number(pid))) ? `process ${pid} on ${host}` : undefined;
  } catch {
    return undefined;
  }
}

/** Keeps other runs out of a folder, until the function that it gives is called or this process ends. */
export async function lockFolder(folder: string): Promise<() => void> {
  const path = join(folder, LOCK);
  const start = Date.now();
  for (;;) {
    try {
      writeFileSync(path, `${process.pid} ${hostname()}\n`, { flag: 'wx' });
      break;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw error;
    }
    const holder = holderOf(path);
    if (!holder) rmSync(path, { force: true });
    else if (Date.now() - start < PATIENCE_MS) await sleep(100);
    else
      throw new InputError(
        `Another run is writing in "${folder}" (${holder}). Let it end, or choose another --out. If it was killed, try again in a minute.`,
      );
  }
  const beat = setInterval(() => {
    try {
      utimesSync(path, new Date(), new Date());
    } catch {
      // The folder is gone, and the next write will say so.
    }
  }, BEAT_MS).unref();
  return () => {
    clearInterval(beat);
    rmSync(path, { force: true });
  };
}
