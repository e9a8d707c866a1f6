import * as z from 'zod';
import { nodeSchema } from '../../src/graph/schema.ts';

/** LiteGraph writes a node's type into the page as markup, so only these and the registry's types are ever written. */
export const TYPES = {
  prefix: 'sluice/',
  group: 'sluice/groups/',
  unknown: 'sluice/unknown',
  parameters: 'sluice/parameters',
};

/** The link from a zone's beginning to its end. No socket can have this name. */
export const ZONE = '(zone)';
/** A wire into this slot makes a new socket. */
export const NEW_SLOT = '+';
export const MODE = { runs: 0, muted: 2 };
/** LiteGraph's nodes are larger than ours by about this much. */
export const SCALE = [2, 3] as const;
export const FORMAT_VERSION = 1;

// A Float32Array that was written as JSON is an object.
const point = z.union(
  [
    z.tuple([z.number(), z.number()], z.number()).transform(([x, y]) => [x, y]),
    z.object({ 0: z.number(), 1: z.number() }).transform((array) => [array[0], array[1]]),
  ],
  'a position is two numbers',
);
const id = z.union([z.number(), z.string()]);
const slot = z.object({ name: z.string(), link: id.nullish() });

/** What LiteGraph has no field for. */
const ownFields = z.strictObject(nodeSchema.shape).omit({ params: true }).partial().extend({
  id: z.string().optional(),
  /** The title as exported. Another is the user's label. */
  title: z.string().optional(),
});

export const liteGraphSchema = z.object({
  nodes: z.array(
    z.object({
      id,
      type: z.string(),
      title: z.string().nullish(),
      pos: point.nullish(),
      mode: z.number().nullish(),
      inputs: z.array(slot).nullish(),
      outputs: z.array(slot).nullish(),
      properties: z.record(z.string(), z.unknown()).nullish(),
      sluice: ownFields.optional(),
    }),
  ),
  links: z.array(z.tuple([id, id, z.number(), id, z.number()], z.unknown()).nullable()).default([]),
  groups: z
    .array(
      z.object({ title: z.string().default(''), bounding: z.tuple([z.number(), z.number(), z.number(), z.number()]) }),
    )
    .default([]),
  extra: z
    .object({
      sluice: z
        .object({
          version: z.literal(FORMAT_VERSION, 'a later release exported it. Update Sluice'),
          /** The document without its top-level nodes. */
          graph: z.record(z.string(), z.unknown()),
          /** Where all stood when exported. While that holds, the document's own layout does too. */
          drawn: z.string().optional(),
        })
        .optional(),
    })
    .nullish(),
});

export type LiteGraphData = z.infer<typeof liteGraphSchema>;
export type LiteNode = LiteGraphData['nodes'][number];
export type OwnFields = z.infer<typeof ownFields>;

export function drawingOf({ nodes, groups }: Pick<LiteGraphData, 'nodes' | 'groups'>): string {
  const places = nodes.map(({ id, pos }) => `${id}:${pos?.map(Math.round)}`).sort();
  return [...places, ...groups.map(({ title, bounding }) => `${title}:${bounding}`)].join(' ');
}
