import { library } from '../../nodes/index.ts';
import { InputError, suggest } from '../errors.ts';
import { GraphBuilder } from '../eval/builder.ts';
import type { AdaptiveNode } from '../eval/node.ts';
import type { ReadFile } from '../eval/record/host.ts';
import { cloned, editGraph } from '../graph/edits.ts';
import { graphFromJson, parseGraph, serializeGraph } from '../graph/file.ts';
import { checkFileSize } from '../graph/limits.ts';
import type { Graph, ParamValue } from '../graph/schema.ts';
import { validateGraph } from '../graph/validate.ts';
import { decodeText } from '../io/text.ts';
import type * as Api from './api.ts';

/** A document, and the way to the files that it names. */
export interface Source {
  readonly graph: Graph;
  readonly readFile: ReadFile;
}

const sources = new WeakMap<Api.Graph, Source>();

export function publicGraph({ graph, readFile }: Source): Api.Graph {
  validateGraph(graph, library);
  const face: Api.Graph = Object.freeze({
    with: (settings: Api.Settings) => publicGraph({ graph: withSettings(graph, settings), readFile }),
    serialize: () => serializeGraph(graph),
  });
  sources.set(face, { graph, readFile });
  return face;
}

export function sourceOf(graph: Api.Graph): Source {
  const source = sources.get(graph);
  if (source) return source;
  throw new InputError('simulate takes a graph from `await loadGraph()`, `parseGraph()` or `buildGraph()`.');
}

export function withSettings(graph: Graph, settings: Api.Settings): Graph {
  return editGraph(graph, library, (editor) => {
    // The edit freezes what it is given, and these values are the caller's.
    for (const [target, value] of Object.entries(settings))
      editor.set(target, () => cloned(value ?? null) as ParamValue);
  }).graph;
}

export function documentOf(content: string | object, name = 'The graph'): Graph {
  if (typeof content === 'string') return parseGraph(content, name);
  const bytes = content instanceof ArrayBuffer ? new Uint8Array(content) : content;
  if (!(bytes instanceof Uint8Array)) return graphFromJson(content, name);
  checkFileSize(bytes.length, name);
  return parseGraph(decodeText(bytes), name);
}

export function builtDocument(describe: (graph: Api.GraphBuilder) => void): Graph {
  const builder = new GraphBuilder();
  const face = {
    add(node: string | Api.NodeType, values = {}, id?: string) {
      const type = typeof node === 'string' ? node : node.type;
      const definition = library.nodes.get(type);
      if (!definition)
        throw new InputError(`There is no node type "${type}". ${suggest(String(type), [...library.nodes.keys()])}`);
      return builder.add(definition as AdaptiveNode, values, id);
    },
    group: builder.group.bind(builder),
    function: builder.function.bind(builder),
    expose: builder.expose.bind(builder),
    simulation: builder.simulation.bind(builder),
    repeat: builder.repeat.bind(builder),
  } satisfies Record<keyof Api.GraphBuilder, unknown>;
  describe(face as unknown as Api.GraphBuilder);
  return graphFromJson(builder.build(), 'The built graph');
}
