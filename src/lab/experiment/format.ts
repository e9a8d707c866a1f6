// The experiment file. docs/experiments.md describes it.
import * as z from 'zod/mini';
import { InputError } from '../../errors.ts';
import { formatJson, graphFromJson } from '../../graph/file.ts';
import { type Graph, graphSchema } from '../../graph/schema.ts';
import { type Change, withChanges } from './patch.ts';
import type { Brush } from './stir.ts';

const EXPERIMENT = { format: 'sluice-experiment', version: 1 } as const;

/** They may rise, and never fall. */
const MOST = {
  edits: 100_000,
  brushes: 1000,
  /** The graph's text after each edit, added up, since each is validated. Meshes and layout do not count. */
  graphMiB: 256,
};

/** What was done to a run at one frame, before it went on to the next. */
export type Edit = {
  readonly frame: number;
  /** The substeps that the recorded run had taken by then. */
  readonly steps?: number;
} & ({ readonly changes: readonly Change[] } | { readonly stir: readonly Brush[] });

export interface Experiment {
  /** Where it was recorded. */
  readonly adapter?: string;
  /** The frame at which it was saved, with the substeps so far and the checksum of the state there. */
  readonly frames: number;
  readonly steps?: number;
  readonly checksum?: string;
  readonly edits: readonly Edit[];
  /** Entry i is the graph after i edits. */
  readonly graphs: readonly Graph[];
}

const count = z.int().check(z.minimum(0));
const single = z.number().check(z.minimum(-3e38), z.maximum(3e38));
const numbers = (length: number) => z.array(single).check(z.length(length));
const path = z.array(z.string()).check(z.minLength(1));

const change = z.union(
  [z.strictObject({ set: path, to: z.json() }), z.strictObject({ remove: path })],
  'a change is {"set": [keys], "to": value} or {"remove": [keys]}',
);

const brush = z.strictObject({
  dim: z.literal([2, 3]),
  eye: numbers(3),
  right: numbers(3),
  up: numbers(3),
  forward: numbers(3),
  widths: numbers(2),
  radius: single.check(z.positive()),
  start: numbers(2),
  end: numbers(2),
  pull: numbers(2),
  farthest: single,
});

const edit = z
  .strictObject({
    frame: count,
    steps: z.optional(count),
    changes: z.optional(z.array(change)),
    stir: z.optional(z.array(brush).check(z.maxLength(MOST.brushes))),
  })
  .check(z.refine(({ changes, stir }) => !changes !== !stir, 'an edit has either "changes" or "stir"'));

const fileSchema = z.strictObject({
  format: z.literal(EXPERIMENT.format),
  version: z.literal(EXPERIMENT.version),
  adapter: z.optional(z.string()),
  frames: count,
  steps: z.optional(count),
  checksum: z.optional(z.string()),
  edits: z.array(edit).check(z.maxLength(MOST.edits)),
  graph: z.unknown(),
});

export function isExperiment(json: unknown): boolean {
  return (json as { format?: unknown } | null)?.format === EXPERIMENT.format;
}

/** `json` comes from `readJson`. `source` names the file in messages. */
export function experimentFromJson(json: unknown, source: string): Experiment {
  const { version } = json as { version?: unknown };
  if (typeof version === 'number' && version > EXPERIMENT.version)
    throw new InputError(
      `${source} has format version ${version}; this Sluice reads ${EXPERIMENT.version}. Update Sluice.`,
    );
  const parsed = fileSchema.safeParse(json);
  if (!parsed.success) {
    const [{ path: place, message }] = parsed.error.issues;
    throw new InputError(`${source}, at ${place.join('.') || 'the top level'}: ${message}.`);
  }
  const { adapter, frames, steps, checksum, graph } = parsed.data;
  const edits = parsed.data.edits as Edit[];
  for (const [index, { frame }] of edits.entries()) {
    if (frame < (edits[index - 1]?.frame ?? 0))
      throw new InputError(`${source}, ${nameOfEdit(edits, index)}: it follows a later one. List edits by frame.`);
  }
  const graphs = graphsAfter(graphFromJson(graph, `The graph in ${source}`), edits, source);
  return { adapter, frames, steps, checksum, edits, graphs };
}

const nameOfEdit = (edits: readonly Edit[], index: number): string =>
  `edit ${index + 1}, at frame ${edits[index].frame}`;

/** Runs `work`, and puts any fault of the user's down to an edit. */
export async function atEdit<T>({ edits }: Experiment, index: number, work: () => T | Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    if (!(error instanceof InputError) || index < 0) throw error;
    throw new InputError(`${error.reason} (After the experiment's ${nameOfEdit(edits, index)}.)`, error.node);
  }
}

function graphsAfter(first: Graph, edits: readonly Edit[], source: string): Graph[] {
  const graphs = [first];
  let size = 0;
  for (const [index, edit] of edits.entries()) {
    if ('stir' in edit) {
      graphs.push(graphs[index]);
      continue;
    }
    const name = `${source}, ${nameOfEdit(edits, index)}`;
    try {
      graphs.push(withChanges(graphs[index], edit.changes));
    } catch (error) {
      throw error instanceof InputError ? new InputError(`${name}: ${error.message}`) : error;
    }
    const { layout: _, files, ...bare } = graphs[index + 1];
    graphFromJson({ ...bare, files }, name);
    size += JSON.stringify([bare, Object.keys(files ?? {})]).length;
    if (size > MOST.graphMiB * 2 ** 20)
      throw new InputError(`${name}: that is too many edits for so large a graph. End the experiment before it.`);
  }
  return graphs;
}

export function experimentToJson({ graphs, edits, ...end }: Experiment): object {
  return { ...EXPERIMENT, ...end, edits, graph: graphSchema.parse(graphs[0]) };
}

export const serializeExperiment = (experiment: Experiment): string => `${formatJson(experimentToJson(experiment))}\n`;
