import { applyPatches, enablePatches, type Patch, produceWithPatches } from 'immer';
import { InputError, suggest } from '../errors.ts';
import { graphFromJson } from './file.ts';
import { layoutName, setLayout } from './layout.ts';
import { linkRefusal, sourceRefusal, type WireType } from './links.ts';
import { GROUP_OUTPUT, knownSignature, matchWires, socketAt, wiresOf } from './matching.ts';
import { migrateLevel, migrateNodes } from './migrate.ts';
import { countUsers, droppingOrphans } from './own-groups.ts';
import { isFormula, suitsParam } from './params.ts';
import { rekey, rekeyed } from './rekey.ts';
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
import { type Catalog, groupOf, inputSocket, type Place, signatureOf, takesConstants } from './signature.ts';
import { unitsAgree } from './units.ts';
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
    /** The group's name. It is empty at the top. */
    readonly name = '',
  ) {}

  /** Opens a group node. A group of the library, or one that other nodes run too, is first copied for this node alone. */
  inside(id: string): GraphEditor {
    const { graph, catalog } = this;
    const node = this.node(id);
    const group = atNode(id, () => groupOf(node, graph, catalog));
    const shared = layoutName(node);
    if (node.version !== undefined || (shared !== this.name && countUsers(graph, shared) > 1)) {
      const name = freshName(node.group ?? id, graph.groups ?? {});
      const copy = cloned(migrateLevel(group, catalog));
      for (const user of [...Object.values(copy.nodes), node].filter((each) => layoutName(each) === shared)) {
        user.group = name;
        delete user.version;
      }
      graph.groups = { ...graph.groups, [name]: copy };
      setLayout(graph, name, Object.entries(own(graph.layout, shared) ?? {}));
    }
    return new GraphEditor(graph, groupOf(node, graph, catalog), catalog, layoutName(node));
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
    droppingOrphans(this.graph, () => {
      for (const [key, node] of Object.entries(this.level.nodes)) {
        if (key !== beginning && node.zone !== beginning) continue;
        this.level.nodes = rekeyed(this.level.nodes, key, undefined);
        this.redirect(key, () => undefined);
        setLayout(this.graph, this.name, [[key, undefined]]);
      }
    });
  }

  /** `to` may be an output of the group, as `$out.name`. */
  connect(from: string, to: string, types?: ReadonlyMap<string, WireType>): void {
    const [id, input] = splitLink(to);
    const refusal = atNode(id, () =>
      id === GROUP_OUTPUT
        ? sourceRefusal(this, from, socketAt(this, to, 'input'), types?.get(from))
        : linkRefusal(this, from, to, types),
    );
    if (refusal) throw new InputError(`input "${input}" refuses ${from}: ${refusal}`, id);
    this.link(from, to);
  }

  disconnect(to: string): void {
    this.link(undefined, to);
  }

  /** Sets or clears a link, with no check. */
  link(from: string | undefined, to: string): void {
    const [id, input] = splitLink(to);
    if (id === GROUP_OUTPUT) {
      const output = own(this.level.outputs, input);
      if (!output) throw new InputError(`The group has no output "${input}".`);
      if (from === undefined) delete output.from;
      else output.from = from;
      return;
    }
    const node = this.node(id);
    if (from === undefined) rekey(node, 'inputs', input, undefined);
    else if (own(node.inputs, input) !== from) node.inputs = { ...node.inputs, [input]: from };
  }

  /** Moves each wire that leaves a node to the link that `moved` gives for its output, or removes it. */
  redirect(id: string, moved: (output: string) => string | undefined): void {
    for (const [from, to] of wiresOf(this.level)) {
      const [source, output] = splitLink(from);
      if (source === id) this.link(moved(output), to);
    }
  }

  bypass(id: string, bypassed: boolean): void {
    if (bypassed) this.node(id).bypass = true;
    else delete this.node(id).bypass;
  }

  /** Swaps a node for another, and keeps its label, its bypass, and the wires and parameters that fit. */
  replace(id: string, replacement: GraphNode, types?: ReadonlyMap<string, WireType>): void {
    const { inputs = {}, params = {}, label, bypass } = this.node(id);
    const node = this.stamped({ label, bypass, ...replacement });
    const signature = atNode(id, () => signatureOf(id, { ...this, level: { nodes: { [id]: node } } }));
    const match = matchWires(this, id, signature, types);
    const before = knownSignature(id, this)?.params;
    for (const [old, name] of match.inputs)
      node.inputs = { ...node.inputs, [name]: own(node.inputs, name) ?? inputs[old] };
    for (const [name, value] of Object.entries(params)) {
      const decl = own(signature.params, name);
      const exposed = isFormula(value) && 'param' in value ? own(this.level.params, value.param) : undefined;
      if (decl && meansAlike(own(before, name), decl) && suitsParam(decl, exposed?.default ?? value))
        node.params = { ...node.params, [name]: own(node.params, name) ?? value };
    }
    droppingOrphans(this.graph, () => {
      this.level.nodes[id] = node;
    });
    this.redirect(id, (output) => match.outputs.get(output) && `${id}.${match.outputs.get(output)}`);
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
      const { params } = type && own(type.params, name) && !knownSignature(id, this) ? type : signatureOf(id, this);
      const decl = own(params, name) ?? constantDecl(node, name);
      if (!decl) throw new InputError(`it has no parameter "${name}". ${suggest(name, Object.keys(params))}`);
      const wire = own(node.inputs, name);
      if (wire)
        throw new InputError(`parameter "${name}" is wired from ${wire}. Change that node, or remove the wire.`);
      const next = valueFor(decl);
      // A formula in a group's default names that group's parameters, so it is not the same value.
      const isDefault = own(params, name) && !isFormula(next) && JSON.stringify(next) === JSON.stringify(decl.default);
      if (isDefault) rekey(node, 'params', name, undefined);
      else node.params = { ...node.params, [name]: next };
      if (type?.adapt && knownSignature(id, this)) this.dropLostSockets(id);
    });
  }

  /** Removes the values and wires of sockets that a node no longer has. */
  private dropLostSockets(id: string): void {
    const [node, signature] = [this.node(id), signatureOf(id, this)];
    for (const name of Object.keys(node.params ?? {}))
      if (!own(signature.params, name)) rekey(node, 'params', name, undefined);
    for (const name of Object.keys(node.inputs ?? {}))
      if (!inputSocket(signature, name)) rekey(node, 'inputs', name, undefined);
    this.redirect(id, (output) => own(signature.outputs, output) && `${id}.${output}`);
  }

  node(id: string): GraphNode {
    const node = own(this.level.nodes, id);
    if (!node) throw new InputError(`There is no node "${id}". ${suggest(id, Object.keys(this.level.nodes))}`);
    return node;
  }

  /** A copy that records its type's version, so that it is never migrated twice. */
  private stamped(node: GraphNode): GraphNode {
    const version = this.catalog.nodes.get(node.type)?.version ?? 1;
    return { ...(version > 1 && { version }), ...cloned(node) };
  }
}

/** Two parameters of one name may be different things, as a spring's stiffness and a choice of stiffness matrix are. */
function meansAlike(old: ParamDecl | undefined, other: ParamDecl): boolean {
  const kindOf = ({ type }: ParamDecl): string => (type === 'int' ? 'number' : type);
  return !old || (kindOf(old) === kindOf(other) && unitsAgree(old.unit, other.unit));
}

/** Works on drafts too, which structuredClone refuses. */
export function cloned<T>(value: T): T {
  return JSON.parse(JSON.stringify(value));
}

/** What a constant on a zone, a Switch or a Call may be changed to. */
function constantDecl(node: GraphNode, name: string): ParamDecl | undefined {
  const value = takesConstants(node) ? own(node.params, name) : undefined;
  if (value === undefined) return undefined;
  return { type: Array.isArray(value) ? 'vector' : typeof value === 'boolean' ? 'boolean' : 'number', default: value };
}

export function freshName(wanted: string, taken: object): string {
  let name = wanted;
  for (let suffix = 2; Object.hasOwn(taken, name); suffix++) name = `${wanted}${suffix}`;
  return name;
}
