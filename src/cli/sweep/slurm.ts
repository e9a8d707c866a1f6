import { spawnSync } from 'node:child_process';
import { realpathSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { InputError } from '../../errors.ts';
import { writeOwn } from '../own-files.ts';
import { sha256 } from '../run/identity.ts';

/** Each task repeats the user's command for one combination. That comes as arguments, so the script holds no user's text. */
const SCRIPT = `#!/bin/sh
node=$1 sluice=$2
shift 2
exec "$node" "$sluice" sweep --task "$SLURM_ARRAY_TASK_ID" "$@"
`;

const SCRIPT_NAME = 'task.sh';
const FIRST_PAUSE_MS = 500;
const LONGEST_PAUSE_MS = 30_000;
/** A busy controller misses some requests. */
const MOST_MISSES = 10;

/** The job array of one sweep's folder. Slurm finds it by name, so we keep no record that could go stale. */
export class JobArray {
  private readonly folder: string;
  private readonly name: string;

  constructor(out: string) {
    this.folder = join(realpathSync(out), 'slurm');
    this.name = `sluice-${sha256(this.folder).slice(0, 12)}`;
  }

  /** The state of each task that has not ended. */
  queued(): string[] {
    return ask('squeue', ['--noheader', '--all', '--array', `--name=${this.name}`, '--format=%T']).match(/\S+/g) ?? [];
  }

  /** `command` is what followed `sluice sweep`. Returns the job's id. */
  async submit(numbers: readonly number[], command: readonly string[], options: readonly string[]): Promise<string> {
    const script = join(this.folder, SCRIPT_NAME);
    await writeOwn(this.folder, [{ name: SCRIPT_NAME, bytes: Buffer.from(SCRIPT) }]);
    const log = `--output=${join(this.folder.replaceAll('%', '%%'), '%a.log')}`;
    const ours = ['--parsable', `--job-name=${this.name}`, `--array=${rangesOf(numbers)}`];
    const sluice = [process.execPath, process.env.SLUICE_LAUNCHER ?? process.argv[1]];
    return ask('sbatch', [log, ...options, ...ours, script, ...sluice, ...command])
      .trim()
      .split(';')[0];
  }

  async untilEnded(): Promise<void> {
    let [told, misses] = ['', 0];
    for (let pause = FIRST_PAUSE_MS; ; pause = Math.min(1.2 * pause, LONGEST_PAUSE_MS)) {
      await sleep(pause);
      try {
        const states = this.queued();
        if (states.length === 0) return;
        const waiting = states.filter((state) => state === 'PENDING').length;
        const news = `Slurm: ${states.length - waiting} running, ${waiting} waiting.`;
        if (news !== told) console.error(news);
        [told, misses] = [news, 0];
      } catch (error) {
        if (++misses === MOST_MISSES) throw error;
      }
    }
  }
}

/** Rising numbers as `1-3,7`. */
export function rangesOf(numbers: readonly number[]): string {
  const starts = numbers.filter((number, at) => numbers[at - 1] !== number - 1);
  const ends = numbers.filter((number, at) => numbers[at + 1] !== number + 1);
  return starts.map((start, at) => (start === ends[at] ? start : `${start}-${ends[at]}`)).join(',');
}

function ask(program: string, args: readonly string[]): string {
  // A user's SQUEUE_STATES or SQUEUE_PARTITION would hide tasks.
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith('SQUEUE_')));
  const { status, stdout, stderr, error } = spawnSync(program, args, { encoding: 'utf8', env });
  if (error)
    throw new InputError(`--slurm cannot start ${program} (${error.message}). Run it where Slurm is installed.`);
  if (status !== 0) throw new InputError(`${program} refused: ${stderr.trim().replace(/\s*\n\s*/g, '; ')}`);
  return stdout;
}
