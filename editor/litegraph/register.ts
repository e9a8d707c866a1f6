import { library } from '../../nodes/index.ts';
import { unlessRefused } from '../../src/errors.ts';
import { declaredSignature } from '../../src/graph/declared.ts';
import { freshName } from '../../src/graph/edits.ts';
import { FORMAT, FORMAT_VERSION, type Graph, type GraphNode } from '../../src/graph/schema.ts';
import {
  type Catalog,
  CONSTRUCTS,
  groupSignature,
  inputSocket,
  type Place,
  type Signature,
} from '../../src/graph/signature.ts';
import { NEW_SLOT, TYPES } from './format.ts';
import type { HostGraph, HostLiteGraph, HostNode } from './host.ts';
import { readLiteGraph } from './import.ts';
import { liteType, slotOf, slotsOf } from './slots.ts';
import { buildWidgets } from './widgets.ts';

const NOTHING = { inputs: {}, params: {}, outputs: {} };

/**
 * Registers each node type, construct and library group with a LiteGraph. There they only describe a graph:
 * `fromLiteGraph(graph.serialize())` is what the evaluator runs.
 */
export function registerNodes(host: HostLiteGraph, catalog: Catalog = library): void {
  const register = (type: string, signature: Signature, sample?: GraphNode): void =>
    host.registerNodeType(type, nodeClass(signature, sample, catalog));
  const samples: [GraphNode, Signature][] = [
    ...[...catalog.nodes].map(([type, node]): [GraphNode, Signature] => [
      { type, ...(node.version > 1 && { version: node.version }) },
      node,
    ]),
    ...Object.entries(CONSTRUCTS).map(([type, signature]): [GraphNode, Signature] => [{ type }, signature]),
    ...[...catalog.groups].map(([group, versions]): [GraphNode, Signature] => {
      const [version, latest] = [...versions].reduce((a, b) => (a[0] > b[0] ? a : b));
      return [{ type: 'group', group, version }, groupSignature(group, latest)];
    }),
  ];
  for (const [sample, signature] of samples) register(liteType(sample, catalog), signature, sample);
  register(TYPES.parameters, { ...NOTHING, label: 'Parameters', help: "The graph's exposed parameters." });
  register(TYPES.unknown, { ...NOTHING, label: 'Unknown', help: 'A node of a type that this Sluice does not know.' });
}

function nodeClass(signature: Signature, sample: GraphNode | undefined, catalog: Catalog): new () => object {
  function SluiceNode(this: HostNode): void {
    this.properties = {};
    this.sluice = { version: sample?.version };
    if (!sample) return;
    const graph: Graph = { format: FORMAT, version: FORMAT_VERSION, nodes: { sample } };
    fit(this, 'sample', { graph, level: graph, catalog });
  }
  function refit(this: HostNode): void {
    if (this.graph) refitSoon(this.graph, catalog);
  }
  Object.assign(SluiceNode.prototype, {
    onConfigure(this: HostNode, saved: Partial<HostNode>): void {
      // LiteGraph merges saved slots into those that the node was made with.
      this.inputs?.splice(saved.inputs?.length ?? Infinity);
      this.outputs?.splice(saved.outputs?.length ?? Infinity);
      refit.call(this);
    },
    onConnectionsChange: refit,
    onPropertyChanged: refit,
    onSerialize(this: HostNode, saved: Partial<HostNode>): void {
      saved.sluice = structuredClone(this.sluice);
    },
    /** Under Inputs in its menu, a node offers its numeric parameters as sockets. */
    onGetInputs(this: HostNode): unknown[] {
      return Object.keys(signature.params)
        .filter((name) => inputSocket(signature, name) && !this.inputs?.some((slot) => slot.name === name))
        .map((name) => [name, slotOf(name, inputSocket(signature, name)).type]);
    },
  });
  return Object.assign(SluiceNode, { title: signature.label, desc: signature.help }) as unknown as new () => object;
}

const waiting = new WeakSet<HostGraph>();
const widgetShapes = new WeakMap<HostNode, string>();

/** Some sockets follow from other nodes, as a zone's end does from its beginning, so all are fitted together. */
function refitSoon(host: HostGraph, catalog: Catalog): void {
  if (waiting.has(host)) return;
  waiting.add(host);
  queueMicrotask(() => {
    for (const type of Object.keys(CONSTRUCTS))
      for (const node of host.findNodesByType(TYPES.prefix + type)) nameNewSlot(node, host);
    const read = unlessRefused(() => readLiteGraph(JSON.parse(JSON.stringify(host.serialize())), catalog, ''));
    waiting.delete(host);
    if (!read) return;
    const { graph, ids } = read;
    for (const [number, id] of ids) {
      const node = host.getNodeById(number);
      if (node?.type?.startsWith(TYPES.prefix)) fit(node, id, { graph, level: graph, catalog });
    }
    for (const node of host.findNodesByType(TYPES.parameters)) fitWidgets(node, graph.params ?? {});
  });
}

function nameNewSlot(node: HostNode, host: HostGraph): void {
  const slot = node.inputs?.find(({ name, link }) => name === NEW_SLOT && link !== null);
  const link = slot && host.links[slot.link as number];
  if (!slot || !link) return;
  const names = [...(node.inputs ?? []), ...(node.outputs ?? [])].map(({ name }) => name);
  const taken = { ...node.properties, dt: true, until: true, ...Object.fromEntries(names.map((name) => [name, true])) };
  const wanted = host.getNodeById(link.origin_id)?.outputs?.[link.origin_slot].name ?? 'value';
  const isSwitch = node.type === `${TYPES.prefix}switch`;
  slot.name = isSwitch ? `case${names.filter((name) => name.startsWith('case')).length}` : freshName(wanted, taken);
}

function fit(node: HostNode, id: string, place: Place): void {
  const { inputs, outputs } = slotsOf(id, place);
  for (const { name, type } of inputs) if (!node.inputs?.some((slot) => slot.name === name)) node.addInput(name, type);
  for (const { name, type } of outputs)
    if (!node.outputs?.some((slot) => slot.name === name)) node.addOutput(name, type);
  fitWidgets(node, declaredSignature(id, place)?.params ?? {});
}

/** Widgets are rebuilt only when their kinds change: one that is being dragged must stay. */
function fitWidgets(node: HostNode, params: Signature['params']): void {
  const kinds = Object.entries({
    ...Object.fromEntries(Object.entries(params).map(([name, decl]) => [name, decl.default])),
    ...node.properties,
  });
  const shape = JSON.stringify(kinds.map(([name, value]) => [name, typeof value === 'number' ? 0 : value]));
  if (widgetShapes.get(node) !== shape) buildWidgets(node, params);
  widgetShapes.set(node, shape);
  for (const widget of node.widgets ?? []) {
    const value = node.properties[widget.name];
    if (widget.type === 'number' && typeof value === 'number') widget.value = value;
  }
  node.setDirtyCanvas(true, true);
}
