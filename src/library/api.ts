// All that the package promises. It ships as the type declarations, so it imports nothing and needs no DOM or Node types.

/** A preset by its name, or a graph file by its path (in Node) or its URL (in a page). */
export declare function loadGraph(source: string | { readonly href: string }): Promise<Graph>;

/** A graph from a file's text or bytes, or from the object that such a file holds. */
export declare function parseGraph(content: string | Uint8Array | object, options?: GraphOptions): Graph;

/** A graph from typed calls. */
export declare function buildGraph(describe: (graph: GraphBuilder) => void, options?: GraphOptions): Graph;

/** Compiles a graph on the best adapter. The result is at frame 0. */
export declare function simulate(graph: Graph): Promise<Simulation>;

/** Adds a node type for every graph that is made afterwards. The result is for `GraphBuilder.add`. */
export declare function registerNode<
  const In extends Sockets = None,
  const P extends Params = None,
  const Out extends OutputSockets = None,
>(definition: NodeDefinition<In, P, Out>): NodeType<Linked<In> & Settable<P>, Given<Out>>;

/** A graph, a file or an argument is at fault. The message names the culprit and the remedy. */
export declare class InputError extends Error {
  constructor(message: string);
  /** The path of the node at fault, such as `liquid/solve`. */
  readonly node: string | undefined;
}

/** A valid graph failed while it ran. The state stays as the last whole frame left it. */
export declare class SimulationError extends Error {
  private constructor();
  readonly node: string | undefined;
  readonly frame: number;
}

// Graphs

export interface GraphOptions {
  /** Reads the files that nodes name. By default they are relative to the working folder, or to the page. */
  readFile?(path: string): Promise<Uint8Array>;
}

/** A valid graph. It never changes. */
export interface Graph {
  /** A copy with other values. */
  with(settings: Settings): Graph;
  /** The text of its graph file. */
  serialize(): string;
}

/** Values by exposed parameter, `node.parameter` or `group/node.parameter`. */
export type Settings = Readonly<Record<string, Value>>;

export type Value = number | boolean | string | readonly number[] | Formula;

export type Formula =
  | { readonly param: string }
  | { readonly expr: string }
  | {
      readonly keys: readonly (readonly [seconds: number, value: number | readonly number[]])[];
      readonly ease?: 'linear' | 'smooth' | 'step';
    };

// Simulations

/** A running graph. Its methods take turns: each waits for the calls made before it. */
export interface Simulation {
  /** The name of the adapter that it runs on. */
  readonly adapter: string;
  readonly frame: number;
  /** The length of a run, as the graph gives it. Stepping may go on beyond it. */
  readonly frames: number;
  readonly fps: number;
  /** In seconds. */
  readonly time: number;
  readonly warnings: readonly string[];
  /** The kind of each wire that carries the state, by the path that `read` takes. */
  readonly state: Readonly<Record<string, string>>;
  /** Simulates one frame, or several. */
  step(frames?: number): Promise<void>;
  /** The present value of each Probe node. */
  probes(): Promise<Record<string, number>>;
  /** A copy of the wire at `node.socket` or `group/node.socket`. With `kind`, any other kind is refused. */
  read<Kind extends keyof Readings = keyof Readings>(path: string, kind?: Kind): Promise<Readings[Kind]>;
  /** What a View node shows. `view` is its id, where the graph has several. */
  picture(view?: string): Promise<Picture>;
  /** Changes parameters and keeps the state. A change to the first state shows after `reset`. */
  set(settings: Settings): Promise<void>;
  /** Goes back to frame 0. */
  reset(): Promise<void>;
  /** Frees its GPU memory. */
  destroy(): Promise<void>;
}

/** Rows of sRGB RGBA from the top, as `new ImageData(pixels, width, height)` takes them. */
export interface Picture {
  readonly width: number;
  readonly height: number;
  readonly pixels: Uint8ClampedArray<ArrayBuffer>;
}

/** Component c of element i is `values[components * i + c]`. A matrix goes by columns. */
export interface Column {
  readonly components: number;
  readonly values: Float32Array<ArrayBuffer> | Uint32Array<ArrayBuffer> | Int32Array<ArrayBuffer>;
}

export interface TableReading<Kind, Always extends string> {
  readonly kind: Kind;
  readonly count: number;
  readonly attributes: Readonly<Record<Always, Column>> & { readonly [name: string]: Column | undefined };
}

/** Site (i, j, k) is element `i + shape[0] * (j + shape[1] * k)`, and lies at `origin + spacing * (i, j, k)`. */
export interface FieldReading<Kind> extends Column {
  readonly kind: Kind;
  /** Two numbers in 2D, three in 3D. So has `origin`. */
  readonly shape: readonly number[];
  readonly origin: readonly number[];
  readonly spacing: number;
}

/** What `read` gives, by the kind of wire. */
export interface Readings {
  Number: { readonly kind: 'Number'; readonly value: number };
  Vector: { readonly kind: 'Vector'; readonly value: readonly [number, number, number] };
  Boolean: { readonly kind: 'Boolean'; readonly value: boolean };
  Series: { readonly kind: 'Series' } & Column;
  Particles: TableReading<'Particles', 'position' | 'id'>;
  SolidMesh: TableReading<'SolidMesh', 'position' | 'velocity' | 'mass' | 'body'>;
  RigidBodies: TableReading<'RigidBodies', 'position' | 'orientation' | 'momentum' | 'angularMomentum' | 'mass'>;
  CellField: FieldReading<'CellField'>;
  LevelSet: FieldReading<'LevelSet'>;
  NodeField: FieldReading<'NodeField'>;
  /** Component a lies half a cell on from its site along each of the other axes. */
  FaceField: FieldReading<'FaceField'>;
  /** In 3D, component a lies half a cell on from its site along axis a. */
  EdgeField: FieldReading<'EdgeField'>;
}

// Building graphs

/** An output socket, typed by the kind of wire that it gives. */
export interface Output<Kind extends string = string> {
  /** Its path, for `Simulation.read`. */
  readonly link: string;
  /** It exists only for the type checker. */
  readonly kind?: Kind;
}

// biome-ignore lint/suspicious/noExplicitAny: for what is known only when the graph compiles
type Unchecked = any;
type AnyOutput = Output<Unchecked>;
type None = Record<never, never>;
type Loose = Readonly<Record<string, Output | Value | undefined>>;

/** What a node takes in `GraphBuilder.add`, and what it gives. */
export interface NodeType<Takes = Loose, Gives = Readonly<Record<string, AnyOutput>>> {
  readonly type: string;
  /** It exists only for the type checker. */
  readonly sockets?: { takes: Takes; gives: Gives };
}

/** The shipped node types by name, and the shipped groups by `name@version`. The package's build fills these in. */
// biome-ignore lint/suspicious/noEmptyInterface: it is merged with the generated one
export interface ShippedNodes {}
// biome-ignore lint/suspicious/noEmptyInterface: it is merged with the generated one
export interface ShippedGroups {}

type TakenBy<Type> = Type extends NodeType<infer Takes, unknown> ? Takes : never;
type GivenBy<Type> = Type extends NodeType<unknown, infer Gives> ? Gives : never;

type Carried<First> = { readonly [Name in keyof First]: Becomes<First[Name]> };
type Becomes<First> = First extends Output
  ? First
  : First extends number
    ? Output<'Number'>
    : First extends boolean
      ? Output<'Boolean'>
      : First extends readonly number[]
        ? Output<'Vector'>
        : AnyOutput;

/** Each call adds a node. Without `id`, the node is named after its type. */
export interface GraphBuilder {
  add<Type extends keyof ShippedNodes | NodeType<unknown, unknown>>(
    type: Type,
    values: TakenBy<Type extends keyof ShippedNodes ? ShippedNodes[Type] : Type>,
    id?: string,
  ): GivenBy<Type extends keyof ShippedNodes ? ShippedNodes[Type] : Type>;
  group<Name extends keyof ShippedGroups>(
    name: Name,
    values: TakenBy<ShippedGroups[Name]>,
    id?: string,
  ): GivenBy<ShippedGroups[Name]>;
  /** A shipped group with some inputs bound, for a socket that takes a Function. */
  function<Name extends keyof ShippedGroups>(
    name: Name,
    bound?: Partial<TakenBy<ShippedGroups[Name]>>,
    id?: string,
  ): Output<'Function'>;
  /** Exposes a parameter, and returns the value that refers to it. */
  expose(name: string, param: Param): Formula;
  /** The Simulation zone. `step` gets the state, and returns what changes in a substep, with that substep's `dt`. */
  simulation<First extends Loose>(
    first: First,
    settings: { fps?: number | Formula; frames?: number | Formula; maxSubsteps?: number | Formula },
    step: (
      state: Carried<First> & { readonly time: Output<'Number'>; readonly step: Output<'Number'> },
    ) => Partial<Carried<First>> & { dt?: Output<'Number'> },
    id?: string,
  ): Carried<First>;
  /** A Repeat zone. */
  repeat<First extends Loose>(
    first: First,
    settings: { maxPasses?: number | Formula | Output<'Number'>; skip?: boolean | Formula | Output<'Boolean'> },
    pass: (
      state: Carried<First> & { readonly pass: Output<'Number'> },
    ) => Partial<Carried<First>> & { until?: Output<'Boolean'> },
    id?: string,
  ): Carried<First> & { readonly passes: Output<'Number'>; readonly converged: Output<'Boolean'> };
}

// Nodes of one's own

export interface Socket<Kind extends string = string> {
  readonly kind: Kind;
  readonly help?: string;
  readonly unit?: string;
}

/** What may be true of a velocity. Advice rests on these, and no result does. */
export type Fact = 'divergence-free' | 'extrapolated';

export interface OutputSocket<Kind extends string = string> extends Socket<Kind> {
  readonly gives?: readonly Fact[];
  readonly spoils?: readonly Fact[];
  /** The input whose other facts pass to this output. */
  readonly keeps?: string;
}

export interface InputSocket<Kind extends string = string> extends Socket<Kind> {
  readonly optional?: boolean;
  /** The attributes that particles must have. */
  readonly needs?: readonly string[];
  readonly wants?: readonly Fact[];
}

interface Range {
  readonly unit?: string;
  readonly min?: number;
  /** An exclusive lower bound. */
  readonly above?: number;
  readonly max?: number;
}

export type Param = { readonly help?: string } & (
  | ({ readonly type: 'number' | 'int'; readonly default: number } & Range)
  | ({ readonly type: 'vector'; readonly default: readonly number[] } & Range)
  | { readonly type: 'boolean'; readonly default: boolean }
  | { readonly type: 'choice'; readonly default: string; readonly options: readonly string[] }
);

type Sockets = Readonly<Record<string, InputSocket>>;
type OutputSockets = Readonly<Record<string, OutputSocket>>;
type Params = Readonly<Record<string, Param>>;

/** A node type. A plugin file's default export is one of these, or a list of them. */
export interface NodeDefinition<
  In extends Sockets = Sockets,
  P extends Params = Params,
  Out extends OutputSockets = OutputSockets,
> {
  /** The name that graph files know it by. A prefix of your own, as in `acme-swirl`, keeps it clear of Sluice's. */
  readonly type: string;
  readonly label: string;
  readonly help: string;
  readonly inputs?: In;
  readonly params?: P;
  readonly outputs: Out;
  /** Records the node's work, and runs nothing. It may be called many times, and must record the same each time. */
  build(recorder: Recorder, values: Received<In> & Resolved<P>): NoInfer<Returned<Out>>;
}

type WireOf<Kind extends string> = Kind extends keyof Wires
  ? Wires[Kind]
  : string extends Kind
    ? Unchecked
    : { readonly kind: Kind };
type Received<In extends Sockets> = {
  readonly [Name in keyof In]: WireOf<In[Name]['kind']> | (In[Name] extends { optional: true } ? undefined : never);
};
type Resolved<P extends Params> = string extends keyof P ? unknown : { readonly [Name in keyof P]: ValueOf<P[Name]> };
type ValueOf<P> = P extends { type: 'choice'; options: readonly (infer Option)[] }
  ? Option
  : P extends { type: 'boolean' }
    ? boolean
    : Wires[P extends { type: 'vector' } ? 'Vector' : 'Number'];
type Returned<Out extends OutputSockets> = { readonly [Name in keyof Out]: WireOf<Out[Name]['kind']> };

type Linked<In extends Sockets> = {
  readonly [Name in keyof In as In[Name] extends { optional: true } ? never : Name]: Output<In[Name]['kind']>;
} & { readonly [Name in keyof In]?: Output<In[Name]['kind']> };
type Settable<P extends Params> = { readonly [Name in keyof P]?: Formula | SettingOf<P[Name]> };
type SettingOf<P> = P extends { type: 'choice' | 'boolean' }
  ? ValueOf<P>
  : P extends { type: 'vector' }
    ? number | readonly number[] | Output<'Vector'>
    : number | Output<'Number'>;
type Given<Out extends OutputSockets> = { readonly [Name in keyof Out]: Output<Out[Name]['kind']> };

export type ElementType = 'f32' | 'u32' | 'i32' | 'vec2f' | 'vec3f' | 'vec4f' | 'mat2x2f' | 'mat3x3f';

declare const opaque: unique symbol;
interface Opaque<Name> {
  readonly [opaque]: Name;
}

/** An array on the GPU, or a single value there. It never changes. */
export interface Data extends Opaque<'Data'> {
  readonly type: ElementType;
}

export interface Field<Kind> {
  readonly kind: Kind;
  readonly domain: Wires['Domain'];
  readonly values: Data;
}

/** What `build` receives and returns, by kind. A wire of any other kind can only be passed on. */
export interface Wires {
  /** An f32. */
  Number: { readonly kind: 'Number'; readonly value: Data };
  /** A vec3f, in 2D too. */
  Vector: { readonly kind: 'Vector'; readonly value: Data };
  /** An f32 that is 1 or 0. */
  Boolean: { readonly kind: 'Boolean'; readonly value: Data };
  /** To change attributes, return `{ ...particles, attributes: { ...particles.attributes, velocity } }`. */
  Particles: {
    readonly [opaque]: 'Particles';
    readonly kind: 'Particles';
    readonly dim: 2 | 3;
    readonly attributes: Readonly<Record<string, Data>>;
  };
  Domain: {
    readonly kind: 'Domain';
    readonly dim: 2 | 3;
    /** The side of a cell, in metres. */
    readonly dx: number;
    readonly cells: Opaque<'Sites'>;
    readonly nodes: Opaque<'Sites'>;
    readonly code: Opaque<'Code'>;
  };
  CellField: Field<'CellField'>;
  LevelSet: Field<'LevelSet'>;
  FaceField: Field<'FaceField'>;
  NodeField: Field<'NodeField'>;
  Shape: { readonly kind: 'Shape'; readonly code: Opaque<'Code'> };
  Collider: { readonly kind: 'Collider'; readonly code: Opaque<'Code'> };
}

export interface Kernel<Name extends string = string> {
  /** A WESL module. Its `main` takes a u32 over particles, an IVec over a grid, and otherwise nothing. */
  readonly source: string;
  /** Particles, a domain's `cells` or `nodes`, or the sites of a field. Without it the kernel runs once. */
  readonly over?: Wires['Particles'] | Opaque<'Sites'> | Field<string>;
  /** What the source reads as `args::name`. */
  readonly args?: Readonly<Record<string, Data | Opaque<'Own' | 'Code'> | number | boolean | undefined>>;
  /** Results, each set by `args::set_name(v)`. A type starts at zero. Data is updated, and read as `args::name()`. */
  readonly write?: { readonly [N in Name]?: ElementType | Data };
  /** Single values, each combined from `args::reduce_name(v)` in a fixed order. */
  readonly reduce?: { readonly [N in Name]?: readonly ['f32', 'sum' | 'min' | 'max'] };
}

/** What a node records its work on. */
export interface Recorder {
  /** Records a kernel, and returns its results by name. */
  kernel<Name extends string>(kernel: Kernel<Name>): Record<Name, Data>;
  /** An argument that is read only at the kernel's own element, as `args::name()`. Such kernels fuse with others. */
  own(array: Data): Opaque<'Own'>;
  /** A warning in this node's name. */
  warn(message: string): void;
}

// Without this, a declaration file exports its private types too.
// biome-ignore lint/complexity/noUselessEmptyExport: see above
export {};
