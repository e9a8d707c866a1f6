import type { Gizmo, GizmoSpace, GizmoValues } from '../data/gizmo.ts';
import type { Small } from '../data/small.ts';
import type { Wire, WireDefinition } from '../data/wire.ts';
import type { ParamValue } from '../graph/schema.ts';
import type { Catalog, FactDecl, NodeSignature, ParamSignature, SocketDecl } from '../graph/signature.ts';
import type { Recorder } from './record/recorder.ts';

/** `Value` is what `build` receives or returns there. It exists only for the type checker. */
export type Socket<Value> = SocketDecl & { readonly value?: [Value] };
export type Param<Value> = ParamSignature & { readonly value?: [Value] };

type SocketOptions = Pick<SocketDecl, 'unit' | 'needs' | 'domain'> & FactDecl;
type WireOf<Definition> = Definition extends WireDefinition<infer T> ? T : never;
// biome-ignore lint/suspicious/noExplicitAny: each definition is of its own wire type
type AnyDefinition = WireDefinition<any>;

export function socket<D extends AnyDefinition>(
  wires: D | readonly D[],
  help: string,
  options: SocketOptions = {},
): Socket<WireOf<D>> {
  return { kinds: [wires].flat().map((wire) => (wire as D).kind), help, ...options };
}

export function optional<D extends AnyDefinition>(
  wires: D | readonly D[],
  help: string,
  options: SocketOptions = {},
): Socket<WireOf<D> | undefined> {
  return { ...socket(wires, help, options), optional: true };
}

type Range = Pick<ParamSignature, 'unit' | 'min' | 'above' | 'max'>;
type Triple = readonly [number, number, number];

const declare = <Value>(
  type: ParamSignature['type'],
  effect: ParamSignature['effect'],
  value: unknown,
  help: string,
  more?: object,
): Param<Value> => ({
  type,
  default: value as ParamValue,
  effect,
  help,
  ...more,
});

/** Parameters that reach `build` as values on the GPU. They may be wired or animated, and change with no recompile. */
export const live = {
  number: (value: number, help: string, range?: Range) => declare<Small>('number', 'live', value, help, range),
  int: (value: number, help: string, range?: Range) => declare<Small>('int', 'live', value, help, range),
  vector: (value: Triple, help: string, range?: Range) => declare<Small>('vector', 'live', value, help, range),
};

/** Parameters that reach `build` as plain values, and so decide what it records. */
export const structural = {
  number: (value: number, help: string, range?: Range) => declare<number>('number', 'structural', value, help, range),
  int: (value: number, help: string, range?: Range) => declare<number>('int', 'structural', value, help, range),
  vector: (value: Triple, help: string, range?: Range) => declare<Triple>('vector', 'structural', value, help, range),
  boolean: (value: boolean, help: string) => declare<boolean>('boolean', 'structural', value, help),
  text: (value: string, help: string) => declare<string>('text', 'structural', value, help),
  file: (help: string) => declare<string>('file', 'structural', '', help),
  /** The first option is the default. */
  choice: <const Option extends string>(options: readonly Option[], help: string) =>
    declare<Option>('choice', 'structural', options[0], help, { options }),
};

export type ValuesOf<Declared> = {
  [Name in keyof Declared]: Declared[Name] extends { value?: [infer Value] } ? Value : never;
};
type Sockets = Readonly<Record<string, SocketDecl>>;
type Params = Readonly<Record<string, ParamSignature>>;

export interface NodeDefinition<In extends Sockets = Sockets, P extends Params = Params, Out extends Sockets = Sockets>
  extends NodeSignature {
  readonly inputs: In;
  readonly params: P;
  readonly outputs: Out;
  readonly citation?: string;
  /** What the viewport shows, and lets the user drag, while the node is selected. */
  gizmo?(values: GizmoValues<ValuesOf<P>>, space: GizmoSpace): Gizmo;
  /** Records the node's work. It must be pure: it may be called any number of times for one compile. */
  build(recorder: Recorder, values: ValuesOf<In> & ValuesOf<P>): ValuesOf<Out>;
}

type Nothing = Record<never, never>;

/** A node with no outputs is always built: it publishes something, as Probe does. */
export function defineNode<In extends Sockets = Nothing, P extends Params = Nothing, Out extends Sockets = Nothing>(
  node: Omit<NodeDefinition<In, P, Out>, 'inputs' | 'params' | 'outputs' | 'version'> & {
    inputs?: In;
    params?: P;
    outputs?: Out;
    version?: number;
  },
): NodeDefinition<In, P, Out> {
  return { version: 1, inputs: {} as In, params: {} as P, outputs: {} as Out, ...node };
}

export type AdaptiveNode = NodeDefinition & Required<Pick<NodeDefinition, 'adapt'>>;

/** A node whose sockets depend on its settings. Those declared here stand for it where there is no one node, as in help. */
export function defineAdaptiveNode(
  node: Omit<AdaptiveNode, 'build' | 'version'> & {
    version?: number;
    build(recorder: Recorder, values: Readonly<Record<string, unknown>>): Wires;
  },
): AdaptiveNode {
  return { version: 1, ...node } as AdaptiveNode;
}

/** Everything that graphs are made from: node types, library groups, and the WESL modules under kernels/ by path. */
export interface Library extends Catalog<NodeDefinition> {
  readonly kernels: ReadonlyMap<string, string>;
}

export type Wires = Readonly<Record<string, Wire | undefined>>;
