import type { Small } from '../data/small.ts';
import type { Wire } from '../data/wire.ts';
import { freshName } from '../graph/edits.ts';
import {
  FORMAT,
  FORMAT_VERSION,
  GROUP_INPUT,
  type Graph,
  type GraphNode,
  type Group,
  type ParamDecl,
  type ParamValue,
} from '../graph/schema.ts';
import type { AdaptiveNode, NodeDefinition, ValuesOf } from './node.ts';

/** An output socket, typed by what it carries. */
export class Output<Value = Wire> {
  declare readonly value?: Value;

  constructor(readonly link: string) {}
}

// biome-ignore lint/suspicious/noExplicitAny: the sockets of groups are known only from their files
type Untyped = Output<any>;
type NumberOutput = Output<Small<'Number'>>;
type BooleanOutput = Output<Small<'Boolean'>>;
type Given = Readonly<Record<string, Untyped | ParamValue | undefined>>;
type Formula = Extract<ParamValue, { param: string } | { expr: string } | { keys: unknown[] }>;
type Outputs<Values> = { readonly [Name in keyof Values]: Output<Values[Name]> };

type Required_<Values> = {
  [Name in keyof Values as undefined extends Values[Name] ? never : Name]: Output<Values[Name]>;
};
type Inputs<Values> = Required_<Values> & { [Name in keyof Values]?: Output<Values[Name]> };
type Settings<Values> = {
  [Name in keyof Values]?:
    | Formula
    | (Values[Name] extends string
        ? Values[Name]
        : Output<Small> | (Values[Name] extends boolean ? boolean : number | number[]));
};
type Carried<First> = {
  readonly [Name in keyof First]: OutputLike<First[Name]>;
};
/** The wire that a wire or a constant becomes. A formula's type is known only when the graph compiles. */
type OutputLike<Value> =
  Value extends Output<infer Carries>
    ? Output<Carries>
    : Value extends number
      ? NumberOutput
      : Value extends boolean
        ? BooleanOutput
        : Value extends readonly number[]
          ? Output<Small<'Vector'>>
          : Untyped;

/** Builds one level of nodes with typed calls. The result is an ordinary document. */
export class LevelBuilder {
  protected readonly nodes: Record<string, GraphNode> = {};
  protected readonly params: Record<string, ParamDecl> = {};

  /** An adaptive node's sockets are checked when the graph compiles. */
  add(definition: AdaptiveNode, values: Given, id?: string): Record<string, Untyped>;
  add<Definition extends NodeDefinition>(
    definition: Definition,
    values: Inputs<ValuesOf<Definition['inputs']>> & Settings<ValuesOf<Definition['params']>>,
    id?: string,
  ): Outputs<ValuesOf<Definition['outputs']>>;
  add(definition: NodeDefinition, values: object, id?: string): object {
    const { type, version } = definition;
    return outputsOf(this.place({ type, ...(version > 1 && { version }) }, values as Given, id));
  }

  /** Exposes a parameter, and returns the value that refers to it. */
  expose(name: string, decl: ParamDecl): { param: string } {
    this.params[name] = decl;
    return { param: name };
  }

  /** `name@1` is version 1 of a library group; a bare name is one of this graph's own. */
  group(reference: string, values: Given, id?: string): Record<string, Untyped> {
    return outputsOf(this.place({ type: 'group', ...groupFields(reference) }, values, id));
  }

  function(reference: string, bound: Given = {}, id?: string): Untyped {
    return new Output(`${this.place({ type: 'function', ...groupFields(reference) }, bound, id)}.function`);
  }

  call(callee: Untyped, values: Given, id?: string): Record<string, Untyped> {
    return outputsOf(this.place({ type: 'call' }, { function: callee, ...values }, id));
  }

  switch<Value = Small<'Number'>>(
    index: Output<Small> | ParamValue,
    cases: readonly (Output<Value> | ParamValue)[],
    id?: string,
  ): Output<Value> {
    const wired = Object.fromEntries(cases.map((value, position) => [`case${position}`, value]));
    return new Output(`${this.place({ type: 'switch' }, { index, ...wired }, id)}.value`);
  }

  repeat<First extends Given>(
    first: First,
    settings: { maxPasses?: Output<Small> | ParamValue; skip?: Output<Small> | ParamValue },
    body: (current: Carried<First> & { pass: NumberOutput }) => Partial<Carried<First>> & { until?: BooleanOutput },
    id?: string,
  ): Carried<First> & { passes: NumberOutput; converged: BooleanOutput } {
    return this.zone('repeat', { ...first, ...settings }, body, id);
  }

  protected zone<Current, Last>(type: string, values: Given, body: (current: Current) => object, id?: string): Last {
    const zone = this.place({ type }, values, id);
    return outputsOf(this.place({ type: `${type}-end`, zone }, body(outputsOf(zone)) as Given, `${zone}End`));
  }

  private place(node: GraphNode, values: Given, wanted?: string): string {
    const id = freshName(
      wanted ?? (node.group ?? node.type).replace(/-(.)/g, (_, letter) => letter.toUpperCase()),
      this.nodes,
    );
    for (const [name, value] of Object.entries(values)) {
      if (value instanceof Output) node.inputs = { ...node.inputs, [name]: value.link };
      else if (value !== undefined) node.params = { ...node.params, [name]: value };
    }
    this.nodes[id] = node;
    return id;
  }
}

class GroupBuilder extends LevelBuilder {
  finish(inputs: Readonly<Record<string, string>>, outputs: Readonly<Record<string, Untyped>>): Group {
    return {
      inputs: Object.fromEntries(Object.entries(inputs).map(([name, type]) => [name, { type }])),
      ...(Object.keys(this.params).length > 0 && { params: this.params }),
      nodes: this.nodes,
      outputs: Object.fromEntries(
        Object.entries(outputs).map(([name, { link }]) => [name, { type: 'Any', from: link }]),
      ),
    };
  }
}

export class GraphBuilder extends LevelBuilder {
  private readonly groups: Record<string, Group> = {};

  simulation<First extends Given>(
    first: First,
    settings: { fps?: ParamValue; frames?: ParamValue; maxSubsteps?: ParamValue },
    body: (
      current: Carried<First> & { time: NumberOutput; step: NumberOutput },
    ) => Partial<Carried<First>> & { dt?: NumberOutput },
    id?: string,
  ): Carried<First> {
    return this.zone('simulation', { ...first, ...settings }, body, id);
  }

  /** Defines one of the graph's own groups. `inputs` gives each input's wire type. */
  defineGroup<Name extends string>(
    name: string,
    inputs: Readonly<Record<Name, string>>,
    body: (group: LevelBuilder, inputs: Record<Name, Untyped>) => Readonly<Record<string, Untyped>>,
  ): string {
    const builder = new GroupBuilder();
    this.groups[name] = builder.finish(inputs, body(builder, outputsOf(GROUP_INPUT)));
    return name;
  }

  build(about: Pick<Graph, 'title' | 'method' | 'help'> = {}): Graph {
    const { params, nodes, groups } = this;
    const filled = Object.entries({ params, groups }).filter(([, section]) => Object.keys(section).length > 0);
    return structuredClone({ format: FORMAT, version: FORMAT_VERSION, ...about, nodes, ...Object.fromEntries(filled) });
  }
}

function groupFields(reference: string): Pick<GraphNode, 'group' | 'version'> {
  const [group, version] = reference.split('@');
  return version === undefined ? { group } : { group, version: Number(version) };
}

/** An object that has an Output under every name. A wrong name is caught by the types, or else when the graph compiles. */
function outputsOf<Result>(id: string): Result {
  return new Proxy(
    {},
    { get: (_, name) => (typeof name === 'string' && name !== 'then' ? new Output(`${id}.${name}`) : undefined) },
  ) as Result;
}
