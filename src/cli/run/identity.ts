import { createHash } from 'node:crypto';
import type { Graph } from '../../graph/schema.ts';
import { isFileOf, isSequenceName } from '../../graph/sequence-names.ts';
import { baseName } from '../../io/mesh-file.ts';

/** All that decides a run's frames, as text by place, such as "params.resolution.default". */
export type Identity = Readonly<Record<string, string>>;

/** These are covered by the files that were read, or say nothing of the simulation. */
const OF_THE_FILE = /^(\$schema|format|version|method|layout|files)$/;
const DESCRIPTIVE =
  /^(groups\.[^.]+\.)?(title|help|citation|equation|nodes\.\w+\.label|(params|inputs|outputs)\.\w+\.help)$/;
const MOST_LISTED = 4;

export const sha256 = (content: Uint8Array | string): string => createHash('sha256').update(content).digest('hex');
export const hashOf = (identity: Identity): string => sha256(JSON.stringify(identity)).slice(0, 16);

/** `files` gives hashes by path. A file counts by its name and contents, so a project can be moved. */
export function identityOf(graph: Graph, files: ReadonlyMap<string, string>, plugins: readonly string[]): Identity {
  const entries = new Map<string, string>();
  const wasRead = (name: string): boolean =>
    files.has(name) || (isSequenceName(name) && [...files.keys()].some((path) => isFileOf(name, path)));
  const visit = (value: unknown, place: string): void => {
    if (value === undefined || OF_THE_FILE.test(place) || DESCRIPTIVE.test(place)) return;
    if (typeof value === 'object' && value !== null && !Array.isArray(value))
      for (const [key, child] of Object.entries(value)) visit(child, place ? `${place}.${key}` : key);
    else entries.set(place, JSON.stringify(typeof value === 'string' && wasRead(value) ? baseName(value) : value));
  };
  visit(graph, '');
  for (const [id, { type }] of Object.entries(graph.nodes))
    if (type === 'simulation') entries.delete(`nodes.${id}.params.frames`);
  for (const [path, hash] of [...files].sort((a, b) => (a[1] < b[1] ? -1 : 1))) {
    const place = `the file ${baseName(path)}`;
    entries.set(place, `${entries.get(place) ?? 'of hash'} ${hash.slice(0, 16)}`);
  }
  if (plugins.length) entries.set('the plugin code', `of hash ${sha256(plugins.toSorted().join()).slice(0, 16)}`);
  return Object.fromEntries([...entries].sort((a, b) => (a[0] < b[0] ? -1 : 1)));
}

/** The first few differences in words, or undefined if there are none. */
export function differences(before: Identity, now: Identity): string | undefined {
  const [was, is] = [before, now].map((identity) => new Map(Object.entries(identity)));
  const places = [...new Set([...was.keys(), ...is.keys()])].filter((place) => was.get(place) !== is.get(place));
  const brief = (value = 'not set'): string => (value.length > 40 ? `${value.slice(0, 37)}...` : value);
  const told = places.slice(0, MOST_LISTED).map((place) => {
    const name = place.replace(/^params\.(\w+)\.default/, '$1').replace(/^nodes\.(\w+)\.(params\.|inputs\.)?/, '$1.');
    return `${name} was ${brief(was.get(place))} and is ${brief(is.get(place))}`;
  });
  if (places.length > MOST_LISTED) told.push(`and ${places.length - MOST_LISTED} more`);
  return told.join('; ') || undefined;
}
