import * as z from 'zod/mini';
import { type Graph, type GraphNode, own } from './schema.ts';

export type Point = readonly [x: number, y: number];

const point = z.tuple([z.number(), z.number()]);
const annotation = z.object({ kind: z.enum(['frame', 'note']), at: point, size: point, text: z.string() });

/** A frame around nodes, or a note. Its key starts with `#`, which no node id does. */
export type Annotation = Readonly<{ kind: 'frame' | 'note'; at: Point; size: Point; text: string }>;

/** The key in a graph's layout of the level that a group node opens. */
export function layoutName({ group = '', version }: GraphNode): string {
  return version === undefined ? group : `${group}@${version}`;
}

function entriesOf<T>(graph: Graph, level: string, schema: z.ZodMiniType<T>): [string, T][] {
  return Object.entries(own(graph.layout, level) ?? {}).flatMap(([key, value]) => {
    const { data } = schema.safeParse(value);
    return data === undefined ? [] : [[key, data] as [string, T]];
  });
}

export function storedPositions(graph: Graph, level: string): Map<string, Point> {
  return new Map(entriesOf(graph, level, point));
}

export function annotationsOf(graph: Graph, level: string): Map<string, Annotation> {
  return new Map(entriesOf(graph, level, annotation).filter(([key]) => key.startsWith('#')));
}

/** Sets entries of a draft's layout, and removes those given as undefined. */
export function setLayout(graph: Graph, level: string, changes: Iterable<readonly [string, unknown]>): void {
  const before = own(graph.layout, level) ?? {};
  const merged = JSON.stringify({ ...before, ...Object.fromEntries(changes) });
  if (merged === JSON.stringify(before)) return;
  const levels = Object.entries({ ...graph.layout, [level]: JSON.parse(merged) });
  const filled = levels.filter(([, entries]) => Object.keys(entries).length > 0);
  if (filled.length) graph.layout = Object.fromEntries(filled);
  else delete graph.layout;
}
