import { unlessRefused } from '../../src/errors.ts';
import { declaredSignature } from '../../src/graph/declared.ts';
import { type GraphNode, linksOf, own, splitLink } from '../../src/graph/schema.ts';
import {
  type Catalog,
  groupOf,
  groupSignature,
  inputSocket,
  isConstruct,
  type Place,
  type Signature,
  type SocketDecl,
  takesConstants,
} from '../../src/graph/signature.ts';
import { NEW_SLOT, TYPES, ZONE } from './format.ts';

export interface Slot {
  readonly name: string;
  /** LiteGraph takes any type for 0, and several with commas between. */
  readonly type: string | 0;
}

/** The LiteGraph type of a node: one that `registerNodes` registers, whatever the file says. */
export function liteType({ type, group, version }: GraphNode, catalog: Catalog): string {
  if (type === 'group' && version !== undefined && catalog.groups.has(group ?? '')) return TYPES.group + group;
  return catalog.nodes.has(type) || isConstruct(type) ? TYPES.prefix + type : TYPES.unknown;
}

/** A slot's type is markup to LiteGraph too, and a group's comes from its file. */
export function slotOf(name: string, socket: SocketDecl | undefined): Slot {
  const kinds = socket?.kinds ?? [];
  return { name, type: kinds.length && kinds.every((kind) => /^\w+$/.test(kind)) ? kinds.join(',') : 0 };
}

/** A node's declared sockets, and any others that its links name. */
export function slotsOf(id: string, place: Place): { inputs: Slot[]; outputs: Slot[] } {
  const node = place.level.nodes[id];
  const signature = declaredSignature(id, place);
  const declared = { ...signature?.outputs, ...calleeOf(node, place)?.outputs };
  const read = linksOf(place.level)
    .map(splitLink)
    .flatMap(([source, output]) => (source === id ? output : []));
  const inputs = Object.keys({ ...signature?.inputs, ...node.inputs }).map((name) =>
    slotOf(name, signature && inputSocket(signature, name)),
  );
  const outputs = [...new Set([...Object.keys(declared), ...read])].map((name) => slotOf(name, own(declared, name)));
  const zone = { name: ZONE, type: 'zone' };
  if (node.type === 'simulation-end' || node.type === 'repeat-end') inputs.unshift(zone);
  if (node.type === 'simulation' || node.type === 'repeat') outputs.unshift(zone);
  if (takesConstants(node)) inputs.push({ name: NEW_SLOT, type: 0 });
  return { inputs, outputs };
}

function calleeOf(node: GraphNode, { graph, level, catalog }: Place): Signature | undefined {
  const source = node.type === 'call' ? own(level.nodes, splitLink(own(node.inputs, 'function') ?? '')[0]) : undefined;
  return source && unlessRefused(() => groupSignature('', groupOf(source, graph, catalog)));
}
