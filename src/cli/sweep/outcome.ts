// What a combination's folder says of its run. Each folder has one writer, so tasks on a cluster share no file.
import { readFile, rm } from 'node:fs/promises';
import { join } from 'node:path';
import * as z from 'zod';
import { InputError } from '../../errors.ts';
import { explaining, writeBytes } from '../files.ts';
import type { Combination } from './plan.ts';

/** The part of `run --json` that a sweep reads. */
const resultSchema = z.looseObject({
  adapter: z.string(),
  frames: z.number(),
  steps: z.number().optional(),
  particles: z.number().optional(),
  seconds: z.number().optional(),
  probes: z.record(z.string(), z.array(z.number().nullable())),
  warnings: z.array(z.string()),
});

export type Result = z.infer<typeof resultSchema>;

export interface Outcome {
  readonly status: 'done' | 'failed' | 'unfinished';
  readonly result?: Result;
  readonly error?: string;
}

export interface Row extends Outcome {
  readonly combination: Combination;
}

const RESULT = 'result.json';
/** Apart from the result, so that a refused attempt does not cost an earlier one that finished. */
const FAILURE = 'failure.json';
const OPENING = '{"key":';

export async function outcomeOf({ folder, key }: Combination): Promise<Outcome> {
  const [result, failure] = await Promise.all([RESULT, FAILURE].map((name) => readRecord(join(folder, name))));
  if (!result && !failure) return { status: 'unfinished' };
  const wanted = await key();
  const parsed = resultSchema.safeParse(result);
  if (parsed.success && parsed.data.key === wanted) return { status: 'done', result: parsed.data };
  return failure?.key === wanted ? { status: 'failed', error: String(failure.error) } : { status: 'unfinished' };
}

/** A folder may hold a longer run than was asked for. Its totals are then not those of the frames that are compared. */
export function upTo(frames: number | undefined, row: Row): Row {
  if (frames === undefined || !row.result || row.result.frames <= frames) return row;
  const { adapter, warnings, probes } = row.result;
  const cut = Object.entries(probes).map(([name, values]) => [name, values.slice(0, frames + 1)]);
  return { ...row, result: { adapter, warnings, frames, probes: Object.fromEntries(cut) } };
}

/** Removes what a new attempt makes untrue, and refuses a file of a record's name that is no record. */
export async function forgetOutcome({ folder, overwrite }: Combination): Promise<void> {
  for (const path of [RESULT, FAILURE].map((name) => join(folder, name))) {
    const start = (await readFile(path, 'utf8').catch(() => '')).slice(0, OPENING.length);
    if (!OPENING.startsWith(start))
      throw new InputError(`"${path}" is in the way, and no sweep wrote it. Move it, or choose another --out.`);
  }
  for (const path of (overwrite ? [RESULT, FAILURE] : [FAILURE]).map((name) => join(folder, name)))
    if (await readRecord(path)) await explaining('remove', path, rm(path));
}

export async function saveOutcome({ folder }: Combination, key: string, { result, error }: Outcome): Promise<void> {
  const record = { key, ...(result ?? { error }) };
  await writeBytes(join(folder, result ? RESULT : FAILURE), Buffer.from(`${JSON.stringify(record)}\n`));
}

/** A record that is missing or damaged only means that `run` is asked again. */
function readRecord(path: string): Promise<Record<string, unknown> | undefined> {
  return readFile(path, 'utf8')
    .then(JSON.parse)
    .catch(() => undefined);
}
