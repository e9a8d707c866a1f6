import { join } from 'node:path';
import { writeOwn } from '../own-files.ts';
import { printJson, rounded, table } from '../print.ts';
import type { Row } from './outcome.ts';
import type { Plan } from './plan.ts';
import { lastProbes, probeNames, tableOf } from './table.ts';

export interface ReportOptions {
  readonly slurm?: boolean;
  readonly json?: boolean;
}

export const TABLE = 'sweep.csv';
export const SHEET = 'sweep.png';

export function summaryOf(row: Row): object {
  const { combination, status, error, result } = row;
  const values = Object.fromEntries(combination.choices.map(({ name, value }) => [name, value]));
  const { number: run, folder } = combination;
  return { run, folder, values, status, probes: lastProbes(row), warnings: result?.warnings ?? [], error };
}

/** Writes the table and the contact sheet, and tells how each run went. */
export async function report(
  { out, axes, hasView }: Plan,
  rows: readonly Row[],
  options: ReportOptions,
): Promise<void> {
  const files = { table: join(out, TABLE), contactSheet: hasView ? join(out, SHEET) : null };
  await writeOwn(out, [{ name: TABLE, bytes: Buffer.from(tableOf(rows)) }]);
  if (files.contactSheet) {
    const { contactSheet } = await import('./sheet.ts');
    await writeOwn(out, [{ name: SHEET, bytes: await contactSheet(rows, axes[axes.length - 1].length) }]);
  } else console.error('There is no contact sheet, since the graph has no View node.');
  for (const { combination, status, error, result } of rows) {
    const run = `Run ${combination.number} (${combination.name})`;
    const log = options.slurm ? ` See ${join(out, 'slurm', `${combination.number}.log`)}` : '';
    for (const warning of result?.warnings ?? []) console.error(`Warning: ${run}: ${warning}`);
    if (status !== 'done') console.error(error ? `${run} failed: ${error}` : `${run} has not finished.${log}`);
  }
  const ends = new Set(rows.flatMap(({ result }) => result?.frames ?? []));
  if (ends.size > 1)
    console.error(
      `Warning: the runs end at different frames (${[...ends].join(', ')}). Give --frames to compare them at one.`,
    );
  if (options.json) return printJson({ ...files, runs: rows.map(summaryOf) });
  const probes = probeNames(rows);
  const lines = rows.map((row) => {
    const last = new Map(Object.entries(lastProbes(row)).map(([name, value]) => [name, rounded(value ?? Number.NaN)]));
    const { number, choices } = row.combination;
    return [
      String(number),
      ...choices.map(({ label }) => label),
      row.status,
      ...probes.map((name) => last.get(name) ?? ''),
    ];
  });
  console.log(table([['run', ...axes.map(([{ name }]) => name), 'status', ...probes], ...lines]));
  console.log(`Wrote ${Object.values(files).filter(Boolean).join(' and ')}`);
}
