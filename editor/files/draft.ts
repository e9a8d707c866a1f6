import * as z from 'zod/mini';
import { graphFromJson } from '../../src/graph/file.ts';
import type { Graph } from '../../src/graph/schema.ts';

const draftSchema = z.object({
  format: z.literal('sluice-draft'),
  version: z.literal(1),
  name: z.string(),
  /** When it was written, in milliseconds since 1970. */
  at: z.number(),
  /** It holds work that is in no file. */
  unsaved: z.boolean(),
  graph: z.unknown(),
});

/** A document as the browser keeps it. */
export type Draft = Omit<z.infer<typeof draftSchema>, 'graph'> & { readonly graph: Graph };

export function draftOf(graph: Graph, name: string, unsaved: boolean): Draft {
  return { format: 'sluice-draft', version: 1, name, at: Date.now(), unsaved, graph };
}

/** Undefined for what a later release wrote, which must be left where it is. */
export function readDraft(stored: unknown): Draft | undefined {
  try {
    const draft = draftSchema.parse(stored);
    return { ...draft, graph: graphFromJson(draft.graph, draft.name) };
  } catch {
    return undefined;
  }
}
