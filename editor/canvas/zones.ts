import { sourcesOf } from '../../src/graph/links.ts';
import type { Level } from '../../src/graph/schema.ts';

export interface Zone {
  /** The id of its beginning. */
  readonly id: string;
  readonly end: string;
  readonly kind: string;
  /** With its two ends. */
  readonly members: ReadonlySet<string>;
}

/** Largest first. A zone holds what depends on its beginning, but not what also reads its end. */
export function zonesOf(level: Level): Zone[] {
  const readers = new Map(Object.keys(level.nodes).map((id) => [id, [] as string[]]));
  for (const id of readers.keys()) for (const source of sourcesOf(level, id)) readers.get(source)?.push(id);
  const downstream = (start: string): Set<string> => {
    const found = new Set([start]);
    for (const id of found) for (const reader of readers.get(id) ?? []) found.add(reader);
    return found;
  };
  const zones = Object.entries(level.nodes).flatMap(([end, { zone }]) => {
    if (zone === undefined || !readers.has(zone)) return [];
    const after = downstream(end);
    const members = new Set([...downstream(zone)].filter((id) => id === end || !after.has(id)));
    return [{ id: zone, end, kind: level.nodes[zone].type, members }];
  });
  return zones.sort((a, b) => b.members.size - a.members.size);
}
