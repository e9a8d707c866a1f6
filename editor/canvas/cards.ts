import { unlessRefused } from '../../src/errors.ts';
import { GROUP_OUTPUT, knownSignature, wiresOf } from '../../src/graph/matching.ts';
import { GROUP_INPUT, type GraphNode, own, splitLink } from '../../src/graph/schema.ts';
import {
  groupOf,
  groupSignature,
  inputSocket,
  type Place,
  type Signature,
  type SocketDecl,
} from '../../src/graph/signature.ts';
import { NEW_SOCKET, type Types, typesOf } from '../../src/graph/wiring.ts';

export type Side = 'input' | 'output';

export interface Port {
  readonly name: string;
  readonly kind?: string;
  readonly help: string;
  readonly wired: boolean;
  /** The output that it is, or is wired from. */
  readonly link?: string;
  /** `missing`: a link names it, but the node has no such socket. */
  readonly state: 'required' | 'optional' | 'new' | 'missing';
}

/** What the canvas draws for a node. Its size is worked out, not measured, so that wires and layouts need no DOM. */
export interface Card {
  readonly id: string;
  readonly title: string;
  readonly help: string;
  /** A setting that tells this node from others of its type, such as a formula. */
  readonly detail?: string;
  readonly role: 'step' | 'group' | 'function' | 'simulation' | 'repeat' | 'boundary' | 'unknown';
  readonly bypass: 'on' | 'off' | 'formula';
  readonly inputs: readonly Port[];
  readonly outputs: readonly Port[];
  /** Its text may not fit. */
  readonly crowded: boolean;
  readonly width: number;
  readonly height: number;
}

/** In pixels; card.css agrees. */
export const CARD = { header: 24, row: 17, padding: 4 };
const WIDTH = { least: 104, most: 230, title: 6.7, name: 5.9, flags: 56 };
const SMALL_KINDS = ['Number', 'Vector', 'Boolean'];
const NEW_PORT: Port = { name: NEW_SOCKET, help: 'A wire here makes a new socket.', wired: false, state: 'new' };

export function cardsOf(place: Place, types: Types = typesOf(place)): Map<string, Card> {
  const { level } = place;
  const ids = level.outputs
    ? [...new Set([GROUP_INPUT, ...Object.keys(level.nodes), GROUP_OUTPUT])]
    : Object.keys(level.nodes);
  const linked = new Map(ids.map((id) => [id, { inputs: new Map<string, string>(), outputs: new Set<string>() }]));
  for (const [from, to] of wiresOf(level)) {
    const [[source, output], [reader, input]] = [splitLink(from), splitLink(to)];
    linked.get(source)?.outputs.add(output);
    linked.get(reader)?.inputs.set(input, from);
  }
  return new Map(ids.map((id) => [id, cardOf(place, id, linked, types)]));
}

type Linked = ReadonlyMap<string, { inputs: ReadonlyMap<string, string>; outputs: ReadonlySet<string> }>;

function cardOf(place: Place, id: string, linked: Linked, types: Types): Card {
  const node = own(place.level.nodes, id);
  const declared = knownSignature(id, place);
  const signature = node && declared?.open ? withCallee(place, node, declared) : declared;
  const { inputs: sources = new Map<string, string>(), outputs: read = new Set<string>() } = linked.get(id) ?? {};
  const port = (name: string, socket: SocketDecl | undefined, link: string | undefined, wired: boolean): Port => {
    const { kinds = [], unit } = (link === undefined ? undefined : types.get(link)) ?? socket ?? {};
    const type = `${kinds.join(' or ') || 'Any type'}${unit && unit !== '1' ? `, in ${unit}` : ''}`;
    const state = !socket && signature ? 'missing' : socket?.optional === true || !socket ? 'optional' : 'required';
    const help = state === 'missing' ? 'The node has no such socket now.' : (socket?.help ?? '');
    return { name, kind: kinds[0], help: `${name}: ${type}. ${help}`.trim(), wired, link, state };
  };

  const inputNames = [
    ...Object.keys(signature?.inputs ?? {}),
    ...shownParams(place, node, signature),
    ...sources.keys(),
    ...lostCarries(place, id, linked, signature),
  ];
  const inputs = [...new Set(inputNames)].map((name) => {
    const carried = node?.zone !== undefined && types.has(`${id}.${name}`) ? `${id}.${name}` : undefined;
    return port(name, signature && inputSocket(signature, name), sources.get(name) ?? carried, sources.has(name));
  });
  const outputs = [...new Set([...Object.keys(signature?.outputs ?? {}), ...read])].map((name) =>
    port(
      name,
      own(signature?.outputs, name) ?? (signature?.open ? { kinds: [] } : undefined),
      `${id}.${name}`,
      read.has(name),
    ),
  );
  const role = roleOf(node, signature);
  if (id === GROUP_OUTPUT || role === 'simulation' || role === 'repeat' || node?.type === 'switch')
    inputs.push(NEW_PORT);
  if (id === GROUP_INPUT && !node) outputs.push(NEW_PORT);

  const title = node?.label || signature?.label || node?.group || node?.type || id;
  const detail = role === 'unknown' ? whyUnknown(place, node) : detailOf(node);
  const rows = Array.from(
    { length: Math.max(inputs.length, outputs.length) },
    (_, row) => (inputs[row]?.name.length ?? 0) + (outputs[row]?.name.length ?? 0),
  );
  const widest = Math.max(
    WIDTH.least,
    title.length * WIDTH.title + WIDTH.flags,
    ...rows.map((letters) => letters * WIDTH.name + 36),
  );
  const bypass = typeof node?.bypass === 'object' ? 'formula' : node?.bypass ? 'on' : 'off';
  const height = CARD.header + 2 * CARD.padding + CARD.row * (rows.length + (detail ? 1 : 0));
  return {
    id,
    title,
    help: signature?.help ?? '',
    detail,
    role,
    bypass,
    inputs,
    outputs,
    crowded: widest > WIDTH.most || node?.label !== undefined || role !== 'step',
    width: Math.round(Math.min(widest, WIDTH.most)),
    height,
  };
}

function roleOf(node: GraphNode | undefined, signature: Signature | undefined): Card['role'] {
  if (!node) return 'boundary';
  if (!signature) return 'unknown';
  const construct = node.type.replace(/-end$/, '');
  return (['group', 'function', 'simulation', 'repeat'] as const).find((role) => role === construct) ?? 'step';
}

function whyUnknown({ catalog }: Place, node: GraphNode | undefined): string {
  if (node && catalog.nodes.has(node.type)) return 'Its settings are at fault';
  return node?.group !== undefined ? 'Unknown group' : node?.zone !== undefined ? 'Half a zone' : 'Unknown node type';
}

function detailOf(node: GraphNode | undefined): string | undefined {
  const text = Object.values(node?.params ?? {}).find(
    (value) => typeof value === 'string' && value && !value.includes('\n'),
  );
  return (text as string | undefined)?.slice(0, 80);
}

/** Any number can be wired. A socket is drawn ahead only where that is the node's purpose: in arithmetic, and in users' code. */
function shownParams({ catalog }: Place, node: GraphNode | undefined, signature: Signature | undefined): string[] {
  const definition = node && catalog.nodes.get(node.type);
  if (!definition || !signature) return [];
  const outputs = Object.values(signature.outputs);
  const isArithmetic =
    !Object.keys(signature.inputs).length && outputs.every(({ kinds }) => SMALL_KINDS.includes(kinds[0]));
  return Object.keys(signature.params).filter(
    (name) => inputSocket(signature, name) && (isArithmetic || !own(definition.params, name)),
  );
}

/** A carried socket that lost its first value stays in sight while it has wires, so that it can be given another. */
function lostCarries({ level }: Place, id: string, linked: Linked, signature: Signature | undefined): string[] {
  if (!['simulation', 'repeat'].includes(own(level.nodes, id)?.type ?? '')) return [];
  return [...(linked.get(id)?.outputs ?? [])].filter((name) => !own(signature?.outputs, name));
}

/** A Call has the sockets that its Function left unbound, where that can be seen from this level. */
function withCallee(place: Place, node: GraphNode, signature: Signature): Signature {
  const source = own(place.level.nodes, splitLink(own(node.inputs, 'function') ?? '')[0]);
  const group = source?.type === 'function' && unlessRefused(() => groupOf(source, place.graph, place.catalog));
  if (!group) return signature;
  const { inputs, outputs } = groupSignature('', group);
  const unbound = Object.entries(inputs).filter(([name]) => !own(source.inputs, name));
  return { ...signature, inputs: { ...signature.inputs, ...Object.fromEntries(unbound) }, outputs };
}
