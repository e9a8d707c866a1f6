import type { Small } from '../../data/small.ts';
import { definitionOf, type Wire } from '../../data/wire.ts';
import { InputError } from '../../errors.ts';
import type { Names, Quantity } from '../../graph/expression.ts';
import { sourcesOf, type WireType, wireRefusal } from '../../graph/links.ts';
import { conformParam, levelNames, quantityOf, resolveParam } from '../../graph/params.ts';
import { GROUP_INPUT, type Graph, type Level, own, splitLink } from '../../graph/schema.ts';
import { inputSocket, type Place, type Signature, type SocketDecl, signatureOf } from '../../graph/signature.ts';
import { allKnown } from '../../graph/terms.ts';
import { atNode } from '../../graph/validate.ts';
import type { Library, Wires } from '../node.ts';
import { smallOf, termsOfSmall, timeTerm } from '../record/formula.ts';
import type { Recorder } from '../record/recorder.ts';
import type { Build } from './builds.ts';

/** What all levels of one trace share. */
export interface Tracer {
  readonly graph: Graph;
  readonly library: Library;
  readonly recorder: Recorder;
  /** Every wire that was built, by path: `liquid/solve.iterations`. */
  readonly wires: Map<string, Wire>;
  /** The latest use of each level, by its prefix. */
  readonly scopes: Map<string, Scope>;
  /** The paths of the groups being expanded, outermost first. */
  readonly expanding: string[];
  /** Each is listed after those that it takes wires from. */
  readonly builds: Build[];
  /** How many nodes have been begun, groups included. */
  begun: number;
  build(scope: Scope, id: string): Wires;
}

export function typeOfWire(wire: Wire): WireType {
  return {
    kinds: [wire.kind],
    unit: wire.unit,
    domain: wire.domain?.description,
    offers: definitionOf(wire).offers?.(wire),
  };
}

/** One use of one level of nodes. It builds each node on demand, so what nothing needs is never recorded. */
export class Scope implements Place {
  readonly names: Names;
  private readonly built = new Map<string, Wires>();

  constructor(
    readonly tracer: Tracer,
    readonly level: Level,
    /** The path of the group node, with a closing slash. */
    readonly prefix = '',
    groupInputs: Wires = {},
    params: Readonly<Record<string, Quantity>> = {},
  ) {
    const time = timeTerm(tracer.recorder);
    this.names = levelNames(level.params ?? {}, time, (name) => own(params, name));
    tracer.scopes.set(prefix, this);
    if (level.outputs) this.built.set(GROUP_INPUT, groupInputs);
  }

  get graph(): Graph {
    return this.tracer.graph;
  }

  get catalog(): Library {
    return this.tracer.library;
  }

  outputs(id: string): Wires {
    if (!this.built.has(id))
      this.provide(
        id,
        this.at(id, () => this.tracer.build(this, id)),
      );
    return this.built.get(id) as Wires;
  }

  /** Attributes recorded work, and any fault, to a node. */
  at<T>(id: string, work: () => T): T {
    const { recorder } = this.tracer;
    const outer = recorder.node;
    recorder.node = this.prefix + id;
    try {
      return atNode(recorder.node, work);
    } finally {
      recorder.node = outer;
    }
  }

  provide(id: string, outputs: Wires): void {
    this.built.set(id, outputs);
    for (const [name, wire] of Object.entries(outputs))
      if (wire) this.tracer.wires.set(`${this.prefix}${id}.${name}`, wire);
  }

  /** Forgets a zone's beginning and its body, with any zones nested in it. */
  forget(zone: string): void {
    const others = Object.keys(this.level.nodes).filter((id) => this.level.nodes[id].zone !== zone);
    const sources = others.map((id) => [id, sourcesOf(this.level, id)] as const);
    const body = new Set([zone]);
    for (const id of body) {
      this.built.delete(id);
      for (const [reader, read] of sources) if (read.includes(id)) body.add(reader);
    }
  }

  /** Undefined where a bypassed node has nothing to pass on. */
  wire(link: string | undefined): Wire | undefined {
    if (link === undefined) return undefined;
    const [id, socket] = splitLink(link);
    return own(this.outputs(id), socket);
  }

  /** A socket that takes any type: its wire, or else the constant given under its name. */
  wireOrConstant(id: string, name: string): Wire | undefined {
    const node = this.level.nodes[id];
    const wire = this.wire(own(node.inputs, name));
    const constant = own(node.params, name);
    if (wire || constant === undefined) return wire;
    const quantity = quantityOf(constant, this.names);
    if (typeof quantity === 'string') throw new InputError(`"${name}" must be a number, a vector or a boolean.`);
    return smallOf(this.tracer.recorder, quantity, { type: typeof constant === 'boolean' ? 'boolean' : 'number' });
  }

  /** A node's input wires, each checked against its socket. */
  inputs(id: string, sockets: Readonly<Record<string, SocketDecl>>): Wires {
    const links = this.level.nodes[id].inputs;
    const domains = new Map<string | undefined, string | undefined>();
    const entries = Object.entries(sockets).map(([name, socket]) => {
      const link = own(links, name);
      const wire = this.wire(link);
      if (!wire && !socket.optional) {
        const cause = link ? `gets nothing from ${link}, which is bypassed or unwired` : 'is not wired';
        throw new InputError(`input "${name}" ${cause}. Wire it to a ${socket.kinds.join(' or ') || 'value'} output.`);
      }
      if (wire) this.accept(wire, socket, `input "${name}" refuses ${link}`, domains.get(socket.domain ?? undefined));
      if (wire?.domain && socket.domain !== null) domains.set(socket.domain, wire.domain.description);
      return [name, wire];
    });
    return Object.fromEntries(entries);
  }

  accept(wire: Wire, socket: SocketDecl, context: string, domain?: string): void {
    const refusal = wireRefusal(typeOfWire(wire), socket, this.catalog, socket.domain === null ? undefined : domain);
    if (refusal) throw new InputError(`${context}: ${refusal}`);
  }

  /** A parameter's wire or stored value. Undefined if it has neither, and so takes its default. */
  givenParam(id: string, name: string, signature: Signature): Quantity | undefined {
    const node = this.level.nodes[id];
    const decl = signature.params[name];
    const link = own(node.inputs, name);
    const wire = this.wire(link);
    if (wire) {
      this.accept(wire, inputSocket(signature, name) as SocketDecl, `input "${name}" refuses ${link}`);
      return conformParam(name, decl, termsOfSmall(wire as Small));
    }
    const stored = own(node.params, name);
    return stored === undefined ? undefined : resolveParam(name, decl, stored, this.names);
  }

  param(id: string, name: string): Quantity {
    const signature = signatureOf(id, this);
    const decl = signature.params[name];
    return this.givenParam(id, name, signature) ?? resolveParam(name, decl, decl.default, this.names);
  }

  liveParam(id: string, name: string): Small {
    return smallOf(
      this.tracer.recorder,
      this.param(id, name) as Exclude<Quantity, string>,
      signatureOf(id, this).params[name],
    );
  }

  fixedParam(id: string, name: string): string | number | boolean | readonly number[] {
    const quantity = this.param(id, name);
    if (typeof quantity === 'string') return quantity;
    if (!allKnown(quantity)) {
      throw new InputError(
        `parameter "${name}" decides what is compiled, so it cannot change with time. Give it a fixed value.`,
      );
    }
    const { type } = signatureOf(id, this).params[name];
    return type === 'vector' ? quantity : type === 'boolean' ? quantity[0] !== 0 : quantity[0];
  }
}
