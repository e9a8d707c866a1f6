import { own } from '../../graph/schema.ts';
import { type Cell, encodeCsv } from '../../io/export/csv.ts';
import type { Row } from './outcome.ts';

type Column = readonly [name: string, cellOf: (row: Row) => Cell];

export const lastProbes = ({ result }: Row): Record<string, number | null | undefined> =>
  Object.fromEntries(Object.entries(result?.probes ?? {}).map(([name, values]) => [name, values.at(-1)]));

export const probeNames = (rows: readonly Row[]): string[] => [
  ...new Set(rows.flatMap(({ result }) => Object.keys(result?.probes ?? {}))),
];

const ABOUT_RUN: readonly Column[] = [
  ['status', ({ status }) => status],
  ...(['frames', 'steps', 'particles', 'seconds', 'adapter'] as const).map(
    (name): Column => [name, ({ result }) => result?.[name]],
  ),
  ['warnings', ({ result }) => result?.warnings.join(' ')],
  ['error', ({ error }) => error],
  ['folder', ({ combination }) => combination.name],
];

/** A row for each combination: its values, its probes at the last frame, and how the run went. */
export function tableOf(rows: readonly Row[]): string {
  const varied = rows[0].combination.choices.map(
    ({ name }, axis): Column => [name, ({ combination }) => combination.choices[axis].value],
  );
  const probes = probeNames(rows).map((name): Column => [name, ({ result }) => own(result?.probes, name)?.at(-1)]);
  const number: Column = ['run', ({ combination }) => combination.number];
  const fixed = [number, ...ABOUT_RUN];
  const values = apartFrom(fixed, varied, 'param');
  const columns = [number, ...values, ...apartFrom([...fixed, ...values], probes, 'probe'), ...ABOUT_RUN];
  return encodeCsv([columns.map(([name]) => name), ...rows.map((row) => columns.map(([, cellOf]) => cellOf(row)))]);
}

function apartFrom(others: readonly Column[], columns: readonly Column[], kind: string): Column[] {
  const taken = new Set(others.map(([name]) => name));
  return columns.map(([name, cellOf]) => [taken.has(name) ? `${kind}:${name}` : name, cellOf]);
}
