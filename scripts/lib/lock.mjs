import { mkdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

/** Process ids are reused, so a lock this old is abandoned even if its id is alive. */
const LONGEST_HOLD_MS = 20 * 60_000;

/** Runs `work` while no other process holds the lock file. A lock whose owner died is taken over. */
export async function withLock(file, work) {
  mkdirSync(dirname(file), { recursive: true });
  for (let tries = 1; !acquire(file); tries++) {
    if (tries === 100) console.error(`Waiting for another Sluice command to finish setting up (${file}).`);
    if (isAbandoned(file)) breakLock(file);
    await sleep(50);
  }
  try {
    return await work();
  } finally {
    rmSync(file, { force: true });
  }
}

function acquire(file) {
  try {
    writeFileSync(file, String(process.pid), { flag: 'wx' });
    return true;
  } catch (error) {
    if (error.code === 'EEXIST') return false;
    throw error;
  }
}

/** Waiters take turns here; otherwise a slow one would delete the lock that a quick one has just taken. */
function breakLock(file) {
  const turn = `${file}.break`;
  if (acquire(turn)) {
    if (isAbandoned(file)) rmSync(file, { force: true });
    rmSync(turn, { force: true });
  } else if (isAbandoned(turn)) rmSync(turn, { force: true });
}

function isAbandoned(file) {
  try {
    const age = Date.now() - statSync(file).mtimeMs;
    const owner = Number(readFileSync(file, 'utf8'));
    // An owner creates the file an instant before it writes its id.
    if (!(owner > 0)) return age > 5000;
    process.kill(owner, 0);
    return age > LONGEST_HOLD_MS;
  } catch (error) {
    return error.code === 'ESRCH';
  }
}
