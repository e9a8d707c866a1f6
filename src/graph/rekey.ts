import { type GraphNode, type Level, own } from './schema.ts';

/** A new record in the same order, so that neither the edit nor its undoing reorders the file. */
export function rekeyed<T>(record: Record<string, T>, name: string, wanted: string | undefined): Record<string, T> {
  return Object.fromEntries(
    Object.entries(record).flatMap(([key, item]) => (key !== name ? [[key, item]] : wanted ? [[wanted, item]] : [])),
  );
}

/** Renames an entry, or with no new name removes it. A section that is left empty goes too. */
export function rekey(
  holder: GraphNode | Level,
  section: 'params' | 'inputs',
  name: string,
  wanted: string | undefined,
): void {
  if (own<unknown>(holder[section], name) === undefined) return;
  const record = rekeyed<unknown>(holder[section] ?? {}, name, wanted);
  if (Object.keys(record).length) Object.assign(holder, { [section]: record });
  else delete holder[section];
}
