import { InputError } from '../../errors.ts';
import { refuseForeign } from '../own-files.ts';
import { printJson } from '../print.ts';
import { forgetOutcome, outcomeOf, type Row, upTo } from './outcome.ts';
import { type Combination, type Plan, type PlanOptions, planSweep } from './plan.ts';
import { type ReportOptions, report, SHEET, summaryOf, TABLE } from './report.ts';
import { JobArray } from './slurm.ts';
import { runCombination } from './task.ts';

export interface SweepOptions extends PlanOptions, ReportOptions {
  readonly sbatch?: readonly string[];
  readonly task?: number;
  readonly collect?: boolean;
}

/** `typed` is what followed `sluice sweep`. Says whether every combination asked for is done. */
export async function sweep(source: string, options: SweepOptions, typed: readonly string[]): Promise<boolean> {
  if (options.sbatch && !options.slurm) throw new InputError('--sbatch is for --slurm. Add that.');
  const plan = await planSweep(source, options);
  if (options.task !== undefined) return runOne(plan, options.task, options);
  await refuseForeign(plan.out, [TABLE, SHEET]);
  if (options.slurm && !options.collect) await runOnSlurm(plan, typed, options.sbatch ?? []);
  const rows: Row[] = [];
  for (const combination of plan.combinations) {
    const isRunHere = !options.slurm && !options.collect;
    rows.push(isRunHere ? await runUnlessDone(plan, combination) : { combination, ...(await outcomeOf(combination)) });
  }
  await report(
    plan,
    rows.map((row) => upTo(options.frames, row)),
    options,
  );
  return rows.every(({ status }) => status === 'done');
}

async function runOne(plan: Plan, number: number, { json, frames }: SweepOptions): Promise<boolean> {
  const combination = plan.combinations[number - 1];
  if (!combination) throw new InputError(`--task must be from 1 to ${plan.combinations.length}, not ${number}.`);
  const row = await runUnlessDone(plan, combination);
  if (row.error) console.error(`Error: ${row.error}`);
  if (json) printJson(summaryOf(upTo(frames, row)));
  return row.status === 'done';
}

async function runUnlessDone({ combinations }: Plan, combination: Combination): Promise<Row> {
  const before = await outcomeOf(combination);
  process.stderr.write(`[${combination.number}/${combinations.length}] ${combination.name}: `);
  const outcome = before.status === 'done' ? before : await runCombination(combination);
  const success = outcome === before ? 'done before' : `done on ${outcome.result?.adapter}`;
  console.error(outcome.result ? success : 'failed');
  return { combination, ...outcome };
}

async function runOnSlurm(plan: Plan, typed: readonly string[], options: readonly string[]): Promise<void> {
  const job = new JobArray(plan.out);
  if (job.queued().length) {
    console.error(`Slurm still has tasks for ${plan.out}. Waiting for them.`);
    await job.untilEnded();
  }
  const open: Combination[] = [];
  for (const combination of plan.combinations) {
    if ((await outcomeOf(combination)).status !== 'done') open.push(combination);
  }
  if (open.length === 0) return;
  for (const combination of open) await forgetOutcome(combination);
  const numbers = open.map(({ number }) => number);
  const id = await job.submit(numbers, typed, options);
  console.error(`Submitted ${open.length} of ${plan.combinations.length} combinations as job ${id}.`);
  console.error(`Ctrl+C stops only the waiting, and this command takes it up again. "scancel ${id}" stops the job.`);
  await job.untilEnded();
}
