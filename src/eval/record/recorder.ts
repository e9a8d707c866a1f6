import { type Args, Code, instancesOf, type Module, own } from '../../data/code.ts';
import { Data, type Dim, describeSet, type ElementType, type IndexSet, type Rows, SINGLE } from '../../data/data.ts';
import type { Table } from '../../data/particles.ts';
import { InputError } from '../../errors.ts';
import { formatBytes, type Limits } from '../../gpu/layout.ts';
import { type Host, identityOf } from './host.ts';
import { type Combine, isArray, type KernelOp, type KernelOutput, layoutFor, type Op } from './ops.ts';
import { fitBindings } from './pack.ts';
import { finishReduction, partialsOf } from './reduce.ts';
import type { Report } from './reports.ts';

type Blank = readonly [ElementType, IndexSet];

export interface KernelSpec<Name extends string> {
  readonly module: Module;
  /** A function of the module that takes the element's index: an IVec, a u32, or nothing for a single value. */
  readonly entry?: string;
  readonly over: IndexSet | Table;
  /** Threads run over this table instead. The module's `walk(row)` must call `args::visit(i)` once for each element. */
  readonly walk?: Table;
  readonly args?: Args;
  /** The most loop passes for one element, where a user's code decides that. A long dispatch can then be cut up. */
  readonly mostPasses?: number;
  /** Own-element results, set by `args::set_name(v)`. A type starts at zero; Data is updated, and read as `args::name()`. */
  readonly write?: { readonly [N in Name]?: ElementType | Data };
  /** Results stored anywhere by `args::store_name(i, v)`. Data is updated; a blank holds only what is stored. */
  readonly scatter?: { readonly [N in Name]?: Data | Blank };
  /** Integer arrays updated by `args::name_add(i, v)`, `_min`, `_max` and `_or`. */
  readonly atomic?: { readonly [N in Name]?: Data };
  /** Single values, combined in a fixed order from `args::reduce_name(v)`. */
  readonly reduce?: { readonly [N in Name]?: readonly [ElementType, Combine] };
}

/** What a graph hands to the outside: a probe, a picture, particles to export. */
export interface Published<Value = unknown> {
  readonly role: string;
  readonly name: string;
  readonly node: string;
  readonly value: Value;
}

/** A warning. `frame` is where it first fired, if it did so in a run. */
export interface Remark {
  readonly node: string;
  readonly frame?: number;
  readonly message: string;
}

export function describeRemark({ node, frame, message }: Remark): string {
  return `Node "${node}"${frame === undefined ? '' : `, frame ${frame}`}: ${message}`;
}

/** What a node's `build` records its work on. Nothing runs, and no GPU is needed. */
export class Recorder {
  readonly ops: Op[] = [];
  readonly allData: Data[] = [];
  readonly reports: Report[] = [];
  readonly published = new Map<string, Published>();
  readonly remarks: Remark[] = [];
  /** The path of the node being built. */
  node = '';
  /** At the start of a substep; outside the Simulation zone, at the end of the frame. */
  readonly clock = {
    time: this.data('f32', SINGLE),
    /** When the substep before began. */
    previousTime: this.data('f32', SINGLE),
    step: this.data('u32', SINGLE),
    /** What is left of the frame. */
    remaining: this.data('f32', SINGLE),
    frameEnd: this.data('f32', SINGLE),
  };
  private readonly memos = new Map<string, unknown>();

  constructor(readonly host: Host) {}

  /** Off, a node must not merge its work with another's either, so that the two ways can be compared. */
  get fuses(): boolean {
    return this.host.fuse;
  }

  /** Whether a few threads with much work each beat many with little, as on a CPU. */
  get fewThreads(): boolean {
    return this.host.fewThreads;
  }

  get warnings(): string[] {
    return this.remarks.map(describeRemark);
  }

  get limits(): Limits {
    return this.host.limits;
  }

  data(type: ElementType, set: IndexSet): Data {
    if (set.kind !== 'single') this.checkFits(set);
    const data = new Data(this.allData.length, type, set);
    this.allData.push(data);
    return data;
  }

  /** Refuses a set of which even one f32 each exceeds a storage binding. */
  checkFits(set: IndexSet): void {
    const needed = 4 * layoutFor({ set, type: 'f32' }, this.limits).stride;
    const allowed = this.limits.maxStorageBufferBindingSize;
    if (needed <= allowed) return;
    const sizes = `needs ${formatBytes(needed)} in one buffer, and the adapter allows ${formatBytes(allowed)}`;
    throw new InputError(`an array of ${describeSet(set)} ${sizes}. Lower the resolution.`);
  }

  kernel<Name extends string>(spec: KernelSpec<Name>): Record<Name, Data> {
    const over = 'rows' in spec.over ? spec.over.rows : spec.over;
    const count = 'count' in spec.over ? spec.over.count : undefined;
    const code = new Code(spec.module, spec.args ?? {});
    const dim: Dim = over.dim ?? instancesOf(code).find((instance) => instance.dim)?.dim ?? 3;
    const outputs: KernelOutput[] = [];
    const add = (name: string, mode: KernelOutput['mode'], like: Data | Blank): void => {
      const from = like instanceof Data ? like : undefined;
      const [type, set] = like instanceof Data ? [like.type, like.set] : like;
      outputs.push({ name, mode, from, data: this.data(type, set) });
    };
    for (const [name, like] of given<ElementType | Data>(spec.write))
      add(name, 'write', like instanceof Data ? like : [like, over]);
    for (const [name, like] of given<Data | Blank>(spec.scatter)) add(name, 'scatter', like);
    for (const [name, like] of given<Data>(spec.atomic)) add(name, 'atomic', like);
    for (const [name, [type, combine]] of given<readonly [ElementType, Combine]>(spec.reduce))
      add(name, combine, [type, partialsOf(over)]);
    const op: KernelOp = {
      kind: 'kernel',
      node: this.node,
      code,
      entry: spec.entry ?? 'main',
      dim,
      over,
      count,
      walk: spec.walk && { over: spec.walk.rows, count: spec.walk.count },
      outputs,
      mostPasses: spec.mostPasses,
    };
    this.ops.push(fitBindings(this, op));
    return Object.fromEntries(outputs.map((output) => [output.name, finishReduction(this, output)])) as Record<
      Name,
      Data
    >;
  }

  /** One WGSL expression over `args`, at each element of the arrays among them, or once if there are none. */
  compute(
    type: ElementType,
    expression: string,
    args: Readonly<Record<string, Data | number>>,
    over?: IndexSet | Table,
  ): Data {
    return this.kernel({ ...inlineKernel(`args::set_result(${expression});`, args, over), write: { result: type } })
      .result;
  }

  /** As `compute`, combined over all elements. */
  reduce(
    type: ElementType,
    combine: Combine,
    expression: string,
    args: Readonly<Record<string, Data | number>>,
    over?: IndexSet | Table,
  ): Data {
    const kernel = inlineKernel(`args::reduce_result(${expression});`, args, over);
    return this.kernel({ ...kernel, reduce: { result: [type, combine] } }).result;
  }

  /** An array of zeros. `refresh` is anything that changes when the array is needed afresh, which saves keeping one to copy. */
  zeros(type: ElementType, set: IndexSet, refresh?: Data): Data {
    if (set.kind === 'single') return this.upload(type, set, []);
    const { module } = inlineKernel('', {}, set);
    return this.kernel({ module, over: set, args: { refresh }, write: { result: type } }).result;
  }

  upload(type: ElementType, set: IndexSet, values: ArrayLike<number>): Data {
    const data = this.data(type, set);
    this.ops.push({ kind: 'upload', node: this.node, data, values });
    return data;
  }

  /** Rows whose capacity the engine grows when `reserve` finds it too small. */
  growingRows(name: string, guess: number, dim?: Dim): Rows {
    const key = `${this.node}:${name}`;
    return { kind: 'rows', key, dim, capacity: this.host.capacity(key, guess) };
  }

  /** Records work once for the same name and inputs, whichever nodes ask for it. */
  shared<T>(name: string, inputs: readonly (Data | Code)[], record: () => T): T {
    const key = `${name} ${inputs.map(identityOf)}`;
    if (!this.memos.has(key)) this.memos.set(key, record());
    return this.memos.get(key) as T;
  }

  warn(message: string): void {
    const { node, remarks } = this;
    if (!remarks.some((made) => made.node === node && made.message === message)) remarks.push({ node, message });
  }

  publish(role: string, name: string, value: unknown): void {
    const key = `${role} ${name}`;
    const rival = this.published.get(key)?.node ?? this.node;
    if (rival !== this.node)
      throw new InputError(`node "${rival}" already gives a ${role} named "${name}". Rename one.`);
    this.published.set(key, { role, name, node: this.node, value });
  }
}

function given<T>(record: Readonly<Record<string, T | undefined>> | undefined): [string, T][] {
  return Object.entries(record ?? {}).filter((entry): entry is [string, T] => entry[1] !== undefined);
}

/** A kernel from statements that see each argument's own element under its name. */
export function inlineKernel(
  statements: string,
  values: Readonly<Record<string, Data | number>>,
  where?: IndexSet | Table,
): Pick<KernelSpec<never>, 'module' | 'over' | 'args'> {
  const isElement = (value: Data | number): value is Data => value instanceof Data && isArray(value);
  const over = where ?? Object.values(values).find(isElement)?.set ?? SINGLE;
  const set = 'rows' in over ? over.rows : over;
  const site = `index: vec${set.dim}i`;
  const index = { single: '', rows: 'index: u32', lattice: site, blocks: site }[set.kind];
  const lets = Object.keys(values).map((name) => `let ${name} = args::${name}();`);
  const args = Object.fromEntries(
    Object.entries(values).map(([name, value]) => [name, isElement(value) ? own(value) : value]),
  );
  return { module: { source: `fn main(${index}) { ${lets.join(' ')} ${statements} }` }, over, args };
}
