import { InputError } from '../../src/errors.ts';
import { freshName } from '../../src/graph/edits.ts';
import { graphFromJson } from '../../src/graph/file.ts';
import { annotationsOf, setLayout } from '../../src/graph/layout.ts';
import { FORMAT, FORMAT_VERSION, type Graph, type GraphNode, nodeSchema, own } from '../../src/graph/schema.ts';
import type { Catalog } from '../../src/graph/signature.ts';
import { drawingOf, type LiteGraphData, type LiteNode, liteGraphSchema, MODE, SCALE, TYPES, ZONE } from './format.ts';

/** Reads what `LGraph.serialize` gives. A node of a type that the registry lacks becomes a placeholder. */
export function fromLiteGraph(json: unknown, catalog: Catalog, source = 'The LiteGraph'): Graph {
  return readLiteGraph(json, catalog, source).graph;
}

/** With the id that each of LiteGraph's nodes was given. */
export function readLiteGraph(
  json: unknown,
  catalog: Catalog,
  source: string,
): { graph: Graph; ids: Map<string, string> } {
  const data = parse(json, source);
  const steps = data.nodes.filter(({ type }) => type !== TYPES.parameters);
  const ids = nameNodes(steps);
  const nodes = Object.fromEntries(
    steps.map((node) => [ids.get(String(node.id)) as string, importNode(node, catalog)]),
  );
  linkNodes(data, ids, nodes, source);
  const document = { format: FORMAT, version: FORMAT_VERSION, ...data.extra?.sluice?.graph, nodes };
  const graph = graphFromJson(document, source);
  for (const { properties } of data.nodes.filter(({ type }) => type === TYPES.parameters)) {
    for (const [name, decl] of Object.entries(graph.params ?? {}))
      decl.default = (own(properties ?? {}, name) ?? decl.default) as typeof decl.default;
  }
  if (drawingOf(data) !== data.extra?.sluice?.drawn) copyDrawing(data, ids, graph);
  return { graph: graphFromJson(graph, source), ids };
}

function parse(json: unknown, source: string): LiteGraphData {
  const { data, error } = liteGraphSchema.safeParse(json);
  if (!data) {
    const [{ path, message }] = error.issues;
    throw new InputError(
      `${source} is not LiteGraph JSON that can be read: at ${path.join('.') || 'the top'}, ${message}.`,
    );
  }
  if (data.nodes.length > 0 && !data.nodes.some(({ type }) => type.startsWith(TYPES.prefix))) {
    const first = data.nodes[0].type.slice(0, 60);
    throw new InputError(`${source} has no Sluice nodes: their types start with "${TYPES.prefix}", unlike "${first}".`);
  }
  if (new Set(data.nodes.map(({ id }) => String(id))).size < data.nodes.length)
    throw new InputError(`${source} gives two nodes one id. Save it from LiteGraph again.`);
  // LiteGraph lists the node that was last clicked last.
  return { ...data, nodes: data.nodes.toSorted((a, b) => Number(a.id) - Number(b.id)) };
}

/** `import-mesh` as importMesh. */
function asName(text: string): string {
  const name = text.replace(/\W+(\w?)/g, (_, letter: string) => letter.toUpperCase());
  return /^[A-Za-z]/.test(name) ? name : `n${name}`;
}

/** Exported nodes keep their ids. Their clones, and new nodes, get fresh ones. */
function nameNodes(nodes: readonly LiteNode[]): Map<string, string> {
  const taken: Record<string, true> = {};
  const ids = new Map<string, string>();
  for (const node of [...nodes.filter(({ sluice }) => sluice?.id), ...nodes.filter(({ sluice }) => !sluice?.id)]) {
    const id = freshName(asName(node.sluice?.id || node.type.replace(/^.*\//, '')), taken);
    taken[id] = true;
    ids.set(String(node.id), id);
  }
  return ids;
}

function importNode({ type, title, mode, properties, sluice = {} }: LiteNode, catalog: Catalog): GraphNode {
  const { id: _, title: exportedTitle, type: hiddenType, ...fields } = sluice;
  const node: GraphNode = { type: type.slice(TYPES.prefix.length), ...fields };
  if (type === TYPES.unknown) node.type = hiddenType ?? 'unknown';
  else if (type.startsWith(TYPES.group)) {
    const group = type.slice(TYPES.group.length);
    Object.assign(node, {
      type: 'group',
      group,
      version: fields.version ?? Math.max(1, ...(catalog.groups.get(group)?.keys() ?? [])),
    });
  } else if (!type.startsWith(TYPES.prefix)) node.type = `litegraph:${type}`;
  if (title && title !== exportedTitle) node.label = title;
  if (mode === MODE.muted) node.bypass = true;
  const params = Object.entries(properties ?? {}).flatMap(([name, value]) => {
    const fits = type.startsWith(TYPES.prefix) || nodeSchema.safeParse({ type, params: { value } }).success;
    return value === null || value === undefined ? [] : [[asName(name), fits ? value : JSON.stringify(value)]];
  });
  if (params.length) node.params = Object.fromEntries(params);
  return node;
}

function linkNodes(data: LiteGraphData, ids: ReadonlyMap<string, string>, nodes: Graph['nodes'], source: string): void {
  const byNumber = new Map(data.nodes.map((node) => [String(node.id), node]));
  for (const link of data.links) {
    if (!link) continue;
    const [number, origin, out, target, into] = link;
    const [from, to] = [origin, target].map((key) => ids.get(String(key)));
    const [output, input] = [
      byNumber.get(String(origin))?.outputs?.[out],
      byNumber.get(String(target))?.inputs?.[into],
    ];
    if (!from || !to || !output || !input)
      throw new InputError(
        `${source}: link ${number} names a node or a slot that is not there. Save it from LiteGraph again.`,
      );
    // LiteGraph can leave a replaced link in its list.
    if (input.link !== undefined && String(input.link) !== String(number)) continue;
    if (input.name === ZONE) nodes[to].zone = from;
    else nodes[to].inputs = { ...nodes[to].inputs, [asName(input.name)]: `${from}.${asName(output.name)}` };
  }
}

function copyDrawing({ nodes, groups }: LiteGraphData, ids: ReadonlyMap<string, string>, graph: Graph): void {
  const unscaled = (point: readonly number[]): number[] => point.map((value, axis) => Math.round(value / SCALE[axis]));
  const frames = [...annotationsOf(graph, '')].filter(([, { kind }]) => kind === 'frame');
  setLayout(
    graph,
    '',
    frames.map(([key]) => [key, undefined]),
  );
  for (const { title: text, bounding } of groups) {
    const frame = { kind: 'frame', at: unscaled(bounding.slice(0, 2)), size: unscaled(bounding.slice(2)), text };
    setLayout(graph, '', [[freshName('#frame', own(graph.layout, '') ?? {}), frame]]);
  }
  const placed = nodes.flatMap(({ id, pos }) => {
    const name = ids.get(String(id));
    return name && pos ? [[name, unscaled(pos)] as const] : [];
  });
  setLayout(graph, '', placed);
}
