import { declaredSignature } from '../../src/graph/declared.ts';
import { annotationsOf, type Point, storedPositions } from '../../src/graph/layout.ts';
import { type Graph, own, splitLink } from '../../src/graph/schema.ts';
import type { Catalog, Place } from '../../src/graph/signature.ts';
import { arrange, positionsOf } from '../canvas/arrange.ts';
import { cardsOf } from '../canvas/cards.ts';
import { drawingOf, FORMAT_VERSION, MODE, type OwnFields, SCALE, TYPES, ZONE } from './format.ts';
import { liteType, type Slot, slotsOf } from './slots.ts';

interface ExportedNode {
  readonly id: number;
  readonly type: string;
  readonly title: string;
  pos: number[];
  readonly size: number[];
  readonly flags: object;
  readonly mode: number;
  readonly inputs: (Slot & { link: number | null })[];
  readonly outputs: (Slot & { links: number[] })[];
  readonly properties: Record<string, unknown>;
  readonly sluice: OwnFields;
}

/** In LiteGraph's pixels. */
const SIZE = { width: 230, title: 30, slot: 20, widget: 24, padding: 14, gap: 60 };
const sizeOf = (slots: number, widgets: number): number[] => [
  SIZE.width,
  SIZE.padding + SIZE.slot * Math.max(1, slots) + SIZE.widget * widgets,
];
const scaled = (point: Point): number[] => point.map((value, axis) => Math.round(value * SCALE[axis]));

/** What `LGraph.configure` takes. */
export function toLiteGraph(graph: Graph, catalog: Catalog): object {
  const place = { graph, level: graph, catalog };
  const byId = new Map(Object.keys(graph.nodes).map((id, index) => [id, exportNode(place, id, index + 1)]));
  const links = linkNodes(graph, byId);
  placeNodes(place, byId);
  const nodes = [...byId.values()];
  if (graph.params) nodes.push(parametersNode(graph.params, nodes));
  const groups = [...annotationsOf(graph, '').values()]
    .filter(({ kind }) => kind === 'frame')
    .map(({ text, at, size }) => ({
      title: text,
      bounding: [...scaled(at), ...scaled(size)] as [number, number, number, number],
    }));
  const { nodes: _, ...rest } = graph;
  const sluice = { version: FORMAT_VERSION, graph: rest, drawn: drawingOf({ nodes, groups }) };
  const counts = { last_node_id: nodes.length, last_link_id: links.length };
  // A copy, since LiteGraph changes what it is given.
  return JSON.parse(JSON.stringify({ ...counts, nodes, links, groups, config: {}, extra: { sluice }, version: 0.4 }));
}

function exportNode(place: Place, id: string, number: number): ExportedNode {
  const node = place.level.nodes[id];
  const { params = {}, inputs: _, bypass, type: ownType, ...fields } = node;
  const [type, signature] = [liteType(node, place.catalog), declaredSignature(id, place)];
  const { inputs, outputs } = slotsOf(id, place);
  const title = node.label || `${signature?.label ?? ownType} (${id})`;
  return {
    id: number,
    type,
    title,
    pos: [0, 0],
    size: sizeOf(Math.max(inputs.length, outputs.length), Object.keys({ ...signature?.params, ...params }).length),
    flags: {},
    mode: bypass === true ? MODE.muted : MODE.runs,
    inputs: inputs.map((slot) => ({ ...slot, link: null })),
    outputs: outputs.map((slot) => ({ ...slot, links: [] })),
    properties: params,
    sluice: {
      id,
      title,
      ...fields,
      ...(type === TYPES.unknown && { type: ownType }),
      ...(bypass !== true && { bypass }),
    },
  };
}

/** A link from a node that is not there cannot be drawn, and stays among the reader's own fields. */
function linkNodes(graph: Graph, byId: ReadonlyMap<string, ExportedNode>): unknown[][] {
  const links: unknown[][] = [];
  const link = (from: string, reader: ExportedNode, input: string): boolean => {
    const [id, output] = splitLink(from);
    const source = byId.get(id);
    const [out, into] = [
      source?.outputs.findIndex(({ name }) => name === output) ?? -1,
      reader.inputs.findIndex(({ name }) => name === input),
    ];
    if (!source || out < 0 || into < 0) return false;
    const number = links.length + 1;
    links.push([number, source.id, out, reader.id, into, source.outputs[out].type]);
    source.outputs[out].links.push(number);
    reader.inputs[into].link = number;
    return true;
  };
  for (const [id, reader] of byId) {
    const { zone, inputs = {} } = graph.nodes[id];
    if (zone !== undefined && link(`${zone}.${ZONE}`, reader, ZONE)) delete reader.sluice.zone;
    const loose = Object.entries(inputs).filter(([input, from]) => !link(from, reader, input));
    if (loose.length) reader.sluice.inputs = Object.fromEntries(loose);
  }
  return links;
}

function placeNodes(place: Place, byId: ReadonlyMap<string, ExportedNode>): void {
  const sized = [...cardsOf(place)].map(([id, card]) => {
    const [width, height] = byId.get(id)?.size ?? [0, 0];
    return [id, { ...card, width: width + SIZE.gap / 2, height: height + SIZE.title }] as const;
  });
  const isPlaced = storedPositions(place.graph, '').size > 0;
  const positions = isPlaced ? positionsOf(place, '') : arrange(place.level, new Map(sized));
  for (const [id, node] of byId) {
    const at = positions.get(id) ?? [0, 0];
    node.pos = isPlaced ? scaled(at) : [...at];
  }
}

function parametersNode(params: NonNullable<Graph['params']>, others: readonly ExportedNode[]): ExportedNode {
  const [left, top] = others.toSorted((a, b) => a.pos[0] - b.pos[0])[0]?.pos ?? [0, 0];
  return {
    id: others.length + 1,
    type: TYPES.parameters,
    title: 'Parameters',
    pos: [left - SIZE.width - SIZE.gap, top],
    size: sizeOf(0, Object.keys(params).length),
    flags: {},
    mode: MODE.runs,
    inputs: [],
    outputs: [],
    properties: Object.fromEntries(Object.keys(params).map((name) => [name, own(params, name)?.default])),
    sluice: {},
  };
}
