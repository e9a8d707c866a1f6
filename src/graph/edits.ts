import { applyPatches, enablePatches, type Patch, produceWithPatches } from 'immer';
import { InputError, suggest } from '../errors.ts';
import { graphFromJson } from './file.ts';
import { linkRefusal, sourceRefusal, type WireType } from './links.ts';
import { migrateLevel, migrateNodes } from './migrate.ts';
import { isFormula, suitsParam } from './params.ts';
import {
  GROUP_INPUT,
  type Graph,
  type GraphNode,
  type Level,
  own,
  type ParamDecl,
  type ParamValue,
  splitLink,
} from './schema.ts';
import {
  type Catalog,
  groupOf,
  groupSignature,
  inputSocket,
  type Place,
  signatureOf,
  takesConstants,
} from './signature.ts';
import { atNode } from './validate.ts';

enablePatches();

/** One gesture: the new document, and the patches that redo and undo it. */
export interface Edit {
  readonly graph: Graph;
  readonly redo: readonly Patch[];
  readonly undo: readonly Patch[];
}

/** Makes any number of changes as one undoable edit. If one is refused, none is made. */
export function editGraph(graph: Graph, catalog: Catalog, change: (editor: GraphEditor) => void): Edit {
  const [edited, redo, undo] = produceWithPatches(graph as object, (draft) => {
    // Edits speak of today's sockets and parameters.
    const migrated = migrateNodes(graph, catalog);
    if (migrated !== graph) Object.assign(draft, structuredClone(migrated));
    change(new GraphEditor(draft as Graph, draft as Graph, catalog));
  });
  // What could not be saved is refused now.
  graphFromJson(edited, 'The edited graph');
  return { graph: edited as Graph, redo, undo };
}

export function patchGraph(graph: Graph, patches: readonly Patch[]): Graph {
  return applyPatches(graph as object, patches) as Graph;
}

/** Edits one level of a draft document. */
export class GraphEditor implements Place {
  constructor(
    readonly graph: Graph,
    readonly level: Level,
    readonly catalog: Catalog,
  ) {}

  /** Opens a group node. A library group is first copied into the graph, for this node alone. */
  inside(id: string): GraphEditor {
    const node = this.node(id);
    const group = atNode(id, () => groupOf(node, this.graph, this.catalog));
    if (node.version !== undefined) {
      const name = freshName(node.group ?? id, this.graph.groups ?? {});
      const copy = structuredClone(migrateLevel(group, this.catalog));
      for (const user of [...Object.values(copy.nodes), node]) {
        if (user.group !== node.group || user.version !== node.version) continue;
        user.group = name;
        delete user.version;
      }
      this.graph.groups = { ...this.graph.groups, [name]: copy };
    }
    return new GraphEditor(this.graph, groupOf(node, this.graph, this.catalog), this.catalog);
  }

  /** Returns the id given to the node: `id` itself unless that is taken. */
  add(id: string, node: GraphNode): string {
    const free = freshName(id, { ...this.level.nodes, [GROUP_INPUT]: true });
    this.level.nodes[free] = this.stamped(node);
    atNode(free, () => signatureOf(free, this));
    return free;
  }

  /** Removes a node with its links. A zone's two nodes go together. */
  remove(id: string): void {
    const beginning = this.node(id).zone ?? id;
    for (const [key, node] of Object.entries(this.level.nodes)) {
      if (key !== beginning && node.zone !== beginning) continue;
      this.level.nodes = without(this.level.nodes, key);
      this.dropLinksFrom(key, () => true);
    }
  }

  connect(from: string, to: string, types?: ReadonlyMap<string, WireType>): void {
    const [id, input] = splitLink(to);
    const refusal = atNode(id, () => linkRefusal(this, from, to, types));
    if (refusal) throw new InputError(`input "${input}" refuses ${from}: ${refusal}`, id);
    const node = this.node(id);
    node.inputs = { ...node.inputs, [input]: from };
  }

  disconnect(to: string): void {
    const [id, input] = splitLink(to);
    removeEntry(this.node(id), 'inputs', input);
  }

  bypass(id: string, bypassed: boolean): void {
    if (bypassed) this.node(id).bypass = true;
    else delete this.node(id).bypass;
  }

  /** Swaps a node for another, and keeps the wires and parameters that fit it. */
  replace(id: string, replacement: GraphNode): void {
    const { inputs = {}, params = {} } = this.node(id);
    const node = this.stamped(replacement);
    this.level.nodes[id] = node;
    const signature = atNode(id, () => signatureOf(id, this));
    for (const [name, from] of Object.entries(inputs)) {
      if (own(node.inputs, name) || !inputSocket(signature, name)) continue;
      if (this.isKnown(splitLink(from)[0]) && linkRefusal(this, from, `${id}.${name}`)) continue;
      node.inputs = { ...node.inputs, [name]: from };
    }
    for (const [name, value] of Object.entries(params)) {
      const decl = own(signature.params, name);
      if (decl && suitsParam(decl, value)) node.params = { ...node.params, [name]: own(node.params, name) ?? value };
    }
    this.dropLinksFrom(id, (from, reader, input) => {
      const socket =
        reader === undefined
          ? groupSignature('', { nodes: {}, outputs: this.level.outputs ?? {} }).outputs[input]
          : this.isKnown(reader)
            ? inputSocket(signatureOf(reader, this), input)
            : undefined;
      return sourceRefusal(this, from, socket ?? { kinds: [] }) !== undefined;
    });
  }

  /**
   * Sets an exposed parameter (`name`), or a node's (`id.name`, or `group/id.name` inside a group node).
   * `value` may be a function of the parameter's declaration.
   */
  set(target: string, value: ParamValue | ((decl: ParamDecl) => ParamValue)): void {
    const valueFor = (decl: ParamDecl): ParamValue => (typeof value === 'function' ? value(decl) : value);
    const [, outer, rest] = /^([^/.]+)\/(.+)$/.exec(target) ?? [];
    if (outer) {
      this.inside(outer).set(rest, value);
      return;
    }
    if (!target.includes('.')) {
      const decl = own(this.level.params, target);
      if (!decl)
        throw new InputError(
          `There is no parameter "${target}". ${suggest(target, Object.keys(this.level.params ?? {}))}`,
        );
      decl.default = valueFor(decl);
      return;
    }
    const [id, name] = splitLink(target);
    const node = this.node(id);
    atNode(id, () => {
      const type = this.catalog.nodes.get(node.type);
      // The setting that a node cannot adapt to must stay open to repair.
      const { params } = type && own(type.params, name) && !this.isKnown(id) ? type : signatureOf(id, this);
      const decl = own(params, name) ?? constantDecl(node, name);
      if (!decl) throw new InputError(`it has no parameter "${name}". ${suggest(name, Object.keys(params))}`);
      const wire = own(node.inputs, name);
      if (wire)
        throw new InputError(`parameter "${name}" is wired from ${wire}. Change that node, or remove the wire.`);
      const next = valueFor(decl);
      // A formula in a group's default names that group's parameters, so it is not the same value.
      const isDefault = own(params, name) && !isFormula(next) && JSON.stringify(next) === JSON.stringify(decl.default);
      if (isDefault) removeEntry(node, 'params', name);
      else node.params = { ...node.params, [name]: next };
      if (type?.adapt && this.isKnown(id)) this.dropLostSockets(id);
    });
  }

  /** Removes the values and wires of sockets that a node no longer has. */
  private dropLostSockets(id: string): void {
    const [node, signature] = [this.node(id), signatureOf(id, this)];
    for (const name of Object.keys(node.params ?? {}))
      if (!own(signature.params, name)) removeEntry(node, 'params', name);
    for (const name of Object.keys(node.inputs ?? {}))
      if (!inputSocket(signature, name)) removeEntry(node, 'inputs', name);
    this.dropLinksFrom(id, (from) => !own(signature.outputs, splitLink(from)[1]));
  }

  private node(id: string): GraphNode {
    const node = own(this.level.nodes, id);
    if (!node) throw new InputError(`There is no node "${id}". ${suggest(id, Object.keys(this.level.nodes))}`);
    return node;
  }

  /** False for a node of unknown type or group. Nothing can be said against its wires, so they stay. */
  private isKnown(id: string): boolean {
    try {
      return Boolean(signatureOf(id, this));
    } catch (error) {
      if (error instanceof InputError) return false;
      throw error;
    }
  }

  /** A copy that records its type's version, so that it is never migrated twice. */
  private stamped(node: GraphNode): GraphNode {
    const version = this.catalog.nodes.get(node.type)?.version ?? 1;
    return { ...(version > 1 && { version }), ...JSON.parse(JSON.stringify(node)) };
  }

  private dropLinksFrom(id: string, drops: (from: string, reader: string | undefined, input: string) => boolean): void {
    for (const [reader, node] of Object.entries(this.level.nodes)) {
      for (const [input, from] of Object.entries(node.inputs ?? {})) {
        if (splitLink(from)[0] === id && drops(from, reader, input)) removeEntry(node, 'inputs', input);
      }
    }
    for (const [name, output] of Object.entries(this.level.outputs ?? {})) {
      if (output.from && splitLink(output.from)[0] === id && drops(output.from, undefined, name)) delete output.from;
    }
  }
}

/** What a constant on a zone, a Switch or a Call may be changed to. */
function constantDecl(node: GraphNode, name: string): ParamDecl | undefined {
  const value = takesConstants(node) ? own(node.params, name) : undefined;
  if (value === undefined) return undefined;
  return { type: Array.isArray(value) ? 'vector' : typeof value === 'boolean' ? 'boolean' : 'number', default: value };
}

/** A new record, not a deletion: undoing one would put the key last, and reorder the file. */
function without<T>(record: Record<string, T>, key: string): Record<string, T> {
  return Object.fromEntries(Object.entries(record).filter(([name]) => name !== key));
}

function removeEntry(node: GraphNode, section: 'inputs' | 'params', name: string): void {
  if (own<unknown>(node[section], name) === undefined) return;
  const rest = without<unknown>(node[section] ?? {}, name);
  if (Object.keys(rest).length) Object.assign(node, { [section]: rest });
  else delete node[section];
}

export function freshName(wanted: string, taken: object): string {
  let name = wanted;
  for (let suffix = 2; Object.hasOwn(taken, name); suffix++) name = `${wanted}${suffix}`;
  return name;
}
