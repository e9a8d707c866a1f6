import { InputError, suggest } from '../errors.ts';
import { GROUP_INPUT, type Graph, type GraphNode, type Group, type Level, own, type ParamDecl } from './schema.ts';

/** What may be true of a velocity. Advice rests on these, and no result does. */
export type Fact = 'divergence-free' | 'extrapolated';

export interface FactDecl {
  /** Of an input: a wire that lacks one gets the node a note. */
  readonly wants?: readonly Fact[];
  /** Another input which, when it is wired, does the work of a wanted fact. */
  readonly madeUpBy?: Readonly<Partial<Record<Fact, string>>>;
  readonly gives?: readonly Fact[];
  readonly spoils?: readonly Fact[];
  /** It spoils these, and a later step must restore them. */
  readonly owes?: readonly Fact[];
  /** The input whose other facts pass to this output. With none, they are unknown. */
  readonly keeps?: string;
  /** An input whose source may spoil what this output gives, as a compressible system does. */
  readonly unless?: string;
}

export interface SocketDecl extends FactDecl {
  /** The wire types that fit. None means any. */
  readonly kinds: readonly string[];
  readonly unit?: string;
  readonly optional?: boolean;
  /** Particle attributes or operator capabilities that the wire must offer. */
  readonly needs?: readonly string[];
  /** Sockets with the same label must lie on one domain. Unlabelled sockets share one; `null` opts out. */
  readonly domain?: string | null;
  readonly help?: string;
}

export interface ParamSignature extends ParamDecl {
  /** Whether a change shows at the next step, or needs a recompile. */
  readonly effect?: 'live' | 'structural';
  /** The text is a program in this language. */
  readonly language?: 'wgsl';
}

/** All that the document layer knows of a node. */
export interface Signature {
  readonly label: string;
  readonly help: string;
  /** In TeX, with a line for each formula. */
  readonly equation?: string;
  /** Authors, title and year. */
  readonly citation?: string;
  /** What other tools call it, for search. */
  readonly keywords?: string;
  readonly inputs: Readonly<Record<string, SocketDecl>>;
  readonly params: Readonly<Record<string, ParamSignature>>;
  readonly outputs: Readonly<Record<string, SocketDecl>>;
  /** Its sockets depend on a wire, so their names are checked only when the graph compiles. */
  readonly open?: boolean;
}

export interface NodeSignature extends Signature {
  readonly type: string;
  readonly version: number;
  /** What it adds to a wire, so that a refusal can name it as the remedy. */
  readonly adds?: readonly string[];
  /** Rewrites a node saved by the version before `version`, keyed by that older version. */
  readonly migrations?: Readonly<Record<number, (node: GraphNode) => GraphNode>>;
  /** The sockets and parameters of one node, where its own settings decide them. It is called often. */
  adapt?(node: GraphNode): Pick<Signature, 'inputs' | 'params' | 'outputs'>;
}

/** The node types and library groups that graphs may use. */
export interface Catalog<Node extends NodeSignature = NodeSignature> {
  readonly nodes: ReadonlyMap<string, Node>;
  /** Group name, then version. */
  readonly groups: ReadonlyMap<string, ReadonlyMap<number, Group>>;
}

const ANY: SocketDecl = { kinds: [], optional: true };
const number = (help: string, unit?: string): SocketDecl => ({ kinds: ['Number'], unit, help });
const flag = (help: string): SocketDecl => ({ kinds: ['Boolean'], help });
const none = { inputs: {}, params: {}, outputs: {} };

/** The node types that make up the graph language itself, with their fixed sockets. */
export const CONSTRUCTS = {
  simulation: {
    ...none,
    label: 'Simulation',
    help: 'Begins the zone that carries state from step to step. Each further input is the first value of a state socket of that name.',
    params: {
      fps: { type: 'number', effect: 'structural', default: 24, above: 0, unit: 'Hz', help: 'Frames a second.' },
      frames: { type: 'int', effect: 'structural', default: 48, min: 0, help: 'The length of a run that names none.' },
      maxSubsteps: {
        type: 'int',
        effect: 'structural',
        default: 10000,
        min: 1,
        help: 'A frame that needs more substeps fails.',
      },
      speedLimit: {
        type: 'number',
        effect: 'structural',
        default: 1e5,
        above: 0,
        max: 1e18,
        unit: 'm/s',
        help: 'A frame in which anything passes this speed has blown up, and fails.',
      },
    },
    outputs: { time: number('At the start of the substep.', 's'), step: number('Substeps so far.', '1') },
  },
  'simulation-end': {
    ...none,
    label: 'Simulation End',
    help: 'Takes the next value of each state socket, and gives the state at the end of each frame.',
    inputs: { dt: { ...number('From a Substep node. Unwired, a frame is one step.', 's'), optional: true } },
  },
  repeat: {
    ...none,
    label: 'Repeat',
    help: 'Begins a loop. Each further input is the first value of a carried socket of that name.',
    params: {
      maxPasses: { type: 'int', default: 10, min: 0, help: 'The cap on passes.' },
      skip: { type: 'boolean', default: false, help: 'Converged already: run no pass.' },
    },
    outputs: { pass: number('Counts from 0.', '1') },
  },
  'repeat-end': {
    ...none,
    label: 'Repeat End',
    help: 'Takes the next value of each carried socket, and gives the last.',
    inputs: { until: { ...flag('Ends the loop after this pass. Unwired, it runs to its cap.'), optional: true } },
    outputs: { passes: number('Passes run.', '1'), converged: flag('Whether the condition ended the loop.') },
  },
  switch: {
    ...none,
    label: 'Switch',
    help: 'Passes on one of its inputs case0, case1, ... Only that branch runs.',
    params: { index: { type: 'int', default: 0, min: 0, help: 'The case to take; false is 0 and true is 1.' } },
    outputs: { value: { ...ANY, help: 'The chosen case.' } },
  },
  group: { ...none, label: 'Group', help: 'Runs the group that its "group" field names.' },
  function: {
    ...none,
    label: 'Function',
    help: 'Carries the group that its "group" field names, with the inputs wired here bound.',
    outputs: { function: { kinds: ['Function'], help: 'For Call, or a node that takes a Function.' } },
  },
  call: {
    ...none,
    label: 'Call',
    help: "Runs a Function on the inputs that it left unbound. Its outputs are the group's.",
    inputs: { function: { kinds: ['Function'], help: 'What to run.' } },
    open: true,
  },
} as const satisfies Record<string, Signature>;

export type Construct = keyof typeof CONSTRUCTS;

export function isConstruct(type: string): type is Construct {
  return Object.hasOwn(CONSTRUCTS, type);
}

/** A node with a version refers to the library; one without, to the graph's own copy. */
export function groupOf(node: GraphNode, graph: Graph, catalog: Catalog): Group {
  if (node.group === undefined) throw new InputError('it needs a "group" field that names its group.');
  const versions = catalog.groups.get(node.group);
  const group = node.version === undefined ? own(graph.groups, node.group) : versions?.get(node.version);
  if (group) return group;
  if (versions) {
    const remedy = `Give the node one of the library's versions: ${[...versions.keys()].join(', ')}`;
    throw new InputError(`group "${node.group}" has no version ${node.version ?? 'in this graph'}. ${remedy}.`);
  }
  const known = [...Object.keys(graph.groups ?? {}), ...catalog.groups.keys()];
  throw new InputError(`there is no group "${node.group}". ${suggest(node.group, known)}`);
}

/** Whether a node has sockets of any type, whose unwired values stand among its parameters. */
export function takesConstants({ type }: GraphNode): boolean {
  return ['simulation', 'repeat', 'switch', 'call'].includes(type);
}

/** The sockets that a user added to a zone's beginning or to a Switch, wired or given as constants. */
export function addedSockets(node: GraphNode): string[] {
  const fixed = CONSTRUCTS[node.type as Construct].params;
  return Object.keys({ ...node.inputs, ...node.params }).filter((name) => !Object.hasOwn(fixed, name));
}

function groupSockets(sockets: Group['inputs'] | Group['outputs'], optional = false): Record<string, SocketDecl> {
  const entries = Object.entries(sockets ?? {}).map(([name, socket]) => {
    const kinds = socket.type === 'Any' ? [] : socket.type.split('|');
    const mayBeEmpty = optional || ('optional' in socket && socket.optional);
    return [name, { kinds, unit: socket.unit, help: socket.help, optional: mayBeEmpty, domain: null }];
  });
  return Object.fromEntries(entries);
}

export function groupSignature(name: string, group: Group): Signature {
  const { title = name, help = '', params = {}, equation, citation } = group;
  const [inputs, outputs] = [groupSockets(group.inputs), groupSockets(group.outputs)];
  return { label: title, help, equation, citation, inputs, params, outputs };
}

export interface Place {
  readonly graph: Graph;
  readonly level: Level;
  readonly catalog: Catalog;
}

export function signatureOf(id: string, { graph, level, catalog }: Place): Signature {
  if (id === GROUP_INPUT && level.outputs) {
    return { ...none, label: 'Group Input', help: '', outputs: groupSockets(level.inputs) };
  }
  const node = own(level.nodes, id);
  if (!node) throw new InputError(`there is no node "${id}". ${suggest(id, Object.keys(level.nodes))}`);
  if (!isConstruct(node.type)) {
    const signature = catalog.nodes.get(node.type);
    if (signature) return signature.adapt ? { ...signature, ...signature.adapt(node) } : signature;
    const versions = catalog.groups.get(node.type);
    if (versions) {
      const form = `"type": "group", "version": ${Math.max(...versions.keys())}, "group": "${node.type}"`;
      throw new InputError(`"${node.type}" is a group, not a node type. Write ${form}.`);
    }
    const known = [...catalog.nodes.keys(), ...Object.keys(CONSTRUCTS)];
    throw new InputError(
      `unknown node type "${node.type}". ${suggest(node.type, known)} If a plugin has it, load that with --plugin FILE.`,
    );
  }
  const fixed: Signature = CONSTRUCTS[node.type];
  if (node.type === 'call') return fixed;
  if (node.type === 'group' || node.type === 'function') {
    const group = groupOf(node, graph, catalog);
    const signature = groupSignature(node.group ?? '', group);
    if (node.type === 'group') return signature;
    return { ...signature, inputs: groupSockets(group.inputs, true), outputs: fixed.outputs };
  }
  const names = addedSockets(node.type.endsWith('-end') ? beginningOf(node, level) : node);
  const added = Object.fromEntries(names.map((name) => [name, { ...ANY, domain: null }]));
  const outputs = node.type === 'switch' ? fixed.outputs : { ...added, ...fixed.outputs };
  return { ...fixed, inputs: { ...added, ...fixed.inputs }, outputs };
}

function beginningOf(end: GraphNode, level: Level): GraphNode {
  const beginning = own(level.nodes, end.zone ?? '');
  const type = end.type.replace('-end', '');
  if (beginning?.type !== type) throw new InputError(`its "zone" field must be the id of a "${type}" node.`);
  return beginning;
}

/** The socket behind an input name. A numeric parameter is a socket too. */
export function inputSocket(signature: Signature, name: string): SocketDecl | undefined {
  const param = own(signature.params, name);
  if (!param) return own(signature.inputs, name) ?? (signature.open ? ANY : undefined);
  const kinds = own(
    { number: ['Number'], int: ['Number', 'Boolean'], vector: ['Vector'], boolean: ['Boolean'] },
    param.type,
  );
  return kinds && { kinds, unit: param.unit, optional: true, help: param.help };
}

export function outputSocket(signature: Signature, name: string): SocketDecl | undefined {
  return own(signature.outputs, name) ?? (signature.open ? ANY : undefined);
}
