import { Code, Constant, floats, instancesOf } from '../../data/code.ts';
import { type IndexSet, sizeOf } from '../../data/data.ts';
import type { ShaderSource } from '../../gpu/linker.ts';
import { own } from '../../graph/schema.ts';
import { isReduction, type KernelOp } from '../record/ops.ts';
import { RUN, threadsOfReduction, WORKGROUP_SIZE } from '../record/reduce.ts';
import { type Accessors, inputAccessors, outputAccessors } from './accessors.ts';
import { siteOfRow } from './addressing.ts';
import type { Binding, Placement } from './bindings.ts';
import { Frame, type Stage } from './frame.ts';
import { type Fused, opsOf } from './fused.ts';

export type Workgroups = readonly [number, number, number];

/** All that it takes to make one dispatch, short of a device. */
export interface Launch {
  readonly shader: ShaderSource;
  readonly arrays: readonly Binding[];
  readonly uniforms: readonly number[];
  readonly workgroups: Workgroups;
}

/** The word of the single values that always holds 1: the gate of ungated steps. */
export const OPEN_GATE = 0;
const MAX_WORKGROUPS = 65535;
// From the global id alone: lavapipe takes as long to work out a local index as to run a short kernel.
export const THREAD_ROW = `id.y * groups.x * ${WORKGROUP_SIZE}u + id.x`;
export const ROW_BUILTINS = '@builtin(global_invocation_id) id: vec3u, @builtin(num_workgroups) groups: vec3u';

/** Threads run through memory in order, a lattice's one z layer after another. Tiles of threads are 3 times slower on a CPU. */
export function workgroupsFor(threads: IndexSet): Workgroups {
  const depth = threads.kind === 'lattice' ? threads.shape[2] : 1;
  const groups = Math.ceil(sizeOf(threads) / depth / WORKGROUP_SIZE);
  const folds = Math.ceil(groups / MAX_WORKGROUPS);
  return [Math.ceil(groups / folds), folds, depth];
}

/** A loop over the `row`s of one thread's run. Neighbouring threads visit neighbouring rows. */
export function forEachOfRun(thread: string, count: string, body: string): string {
  return `let lane = (${thread}) % ${WORKGROUP_SIZE}u;
    let start = (${thread} - lane) * ${RUN}u + lane;
    let end = min(${count}, start + ${RUN * WORKGROUP_SIZE}u);
    for (var row = start; row < end; row += ${WORKGROUP_SIZE}u) { ${body} }`;
}

/** Binds each module of a kernel to its arguments, and wraps its stages for its index set. */
export function launchOf(
  kernel: Fused,
  gate: number,
  placement: Placement,
  library: ReadonlyMap<string, string>,
): Launch {
  const frame = new Frame(kernel, placement);
  const { bindings } = frame;
  const ops = opsOf(kernel);
  const stages = new Map(ops.map((op): [KernelOp, Stage] => [op, { before: [], after: [] }]));
  const instances = [...new Set(ops.flatMap((op) => instancesOf(op.code)))];
  const functions = new Map<string, string>();
  const conditions: Record<string, boolean> = {};

  const instantiate = (code: Code, index: number): string => {
    const op = ops.find((each) => each.code === code);
    const accessors: Accessors = { row: () => '() -> u32 { return own_index; }' };
    for (const output of op?.outputs ?? [])
      Object.assign(accessors, outputAccessors(output, frame, stages.get(op as KernelOp) as Stage));
    for (const [name, arg] of Object.entries(code.args)) Object.assign(accessors, inputAccessors(name, arg, frame));
    const bindName = (text: string, name: string): string => {
      const arg = own(code.args, name);
      if (arg instanceof Code) return `package::instance${instances.indexOf(arg)}`;
      if (arg instanceof Constant || typeof arg === 'boolean') return String(arg instanceof Constant ? arg.value : arg);
      const accessor = own(accessors, name);
      if (!accessor) return text;
      const bound = `${name}_${index}`;
      if (!functions.has(bound)) functions.set(bound, `fn ${bound}${accessor()}`);
      return `package::main::${bound}`;
    };
    const bindCondition = (name: string): string => {
      const arg = own(code.args, name) ?? op?.outputs.find((output) => output.name === name);
      conditions[`${name}_${index}`] = arg !== undefined && arg !== false;
      return `${name}_${index}`;
    };
    const source = typeof code.module === 'string' ? library.get(code.module) : code.module.source;
    if (source === undefined) throw new Error(`There is no module kernels/${code.module}.wesl.`);
    return source
      .replace(/\/\/.*$/gm, '')
      .replace(/\bargs::(\w+)/g, bindName)
      .replace(/@(?:el)?if\([^)]*\)/g, (test) => test.replace(/(?<![@\w])[a-z]\w*/g, bindCondition));
  };
  const calls = (chain: readonly KernelOp[], argument: string): string =>
    chain
      .flatMap((op) => {
        const { before, after } = stages.get(op) as Stage;
        return [...before, `package::instance${instances.indexOf(op.code)}::${op.entry}(${argument});`, ...after];
      })
      .join('\n');

  const modules = Object.fromEntries(instances.map((code, index) => [`instance${index}`, instantiate(code, index)]));
  const onDemand = [...kernel.onDemand].map(
    ([data, chain]) => `fn ${frame.computing(data)}(index: u32) -> ${data.type} {
      let outer = own_index;
      own_index = index;
      ${calls(chain, 'index')}
      own_index = outer;
      return ${frame.resultOf(data)};
    }`,
  );
  const element = (index: string, argument: string): string =>
    [`own_index = ${index};`, ...frame.begin, calls(kernel.stages, argument), ...frame.commit].join('\n');
  const reduces = kernel.outputs.some(isReduction);
  const entry = entryPoint(kernel, reduces, bindings.word(gate), frame, element);
  modules.main = [
    ...bindings.declarations(),
    'var<private> own_index: u32;',
    ...frame.globals,
    ...functions.values(),
    ...onDemand,
    entry,
  ].join('\n');
  return {
    shader: { modules, conditions, dim: kernel.dim },
    arrays: bindings.arrays,
    uniforms: bindings.uniforms,
    workgroups: workgroupsFor(reduces ? threadsOfReduction(kernel.over) : kernel.over),
  };
}

function entryPoint(
  op: Fused,
  reduces: boolean,
  gateWord: string,
  frame: Frame,
  element: (index: string, argument: string) => string,
): string {
  const { over } = op;
  const { bindings } = frame;
  const wrap = (size: string, builtins: string, guard: string, work: string): string => `
    @compute @workgroup_size(${size}) fn run(${builtins}) {
      if singles[${gateWord}] == 0u { return; }
      ${guard}
      ${frame.prologue.join('\n')}
      ${work}
      ${frame.epilogue.join('\n')}
    }`;
  if (over.kind === 'single') return wrap('1', '', '', element('0u', ''));
  if (over.kind !== 'lattice') {
    const at = (row: string): string => element(row, over.kind === 'blocks' ? siteOfRow(over, row, bindings) : row);
    const count = op.count ? `min(${bindings.load(op.count, '')}, ${bindings.size(over)})` : bindings.size(over);
    const threads = reduces ? bindings.size(threadsOfReduction(over)) : 'count';
    const guard = `let thread_index = ${THREAD_ROW}; let count = ${count}; if thread_index >= ${threads} { return; }`;
    return wrap(
      `${WORKGROUP_SIZE}`,
      ROW_BUILTINS,
      guard,
      reduces ? forEachOfRun('thread_index', 'count', at('row')) : at('thread_index'),
    );
  }
  const threads = reduces ? (threadsOfReduction(over) as typeof over) : over;
  const shape = bindings.shape(threads);
  const inverseWidth = bindings.uniform(floats(1 / threads.shape[0])).value;
  // A float product, put right if it is one out, is much cheaper than an integer division.
  const guard = `let in_layer = i32(${THREAD_ROW});
    var row = package::lib::space::nearest_whole(f32(in_layer) * ${inverseWidth});
    let rest = in_layer - row * ${shape}.x;
    row += i32(rest >= ${shape}.x) - i32(rest < 0);
    if row >= ${shape}.y { return; }
    var site = vec3i(in_layer - row * ${shape}.x, row, i32(id.z)).${'xyz'.slice(0, over.dim)};`;
  const visit = element(bindings.linear(over, 'site'), 'site');
  const run = `let thread_index = ${bindings.linear(threads, 'site')}; let end = min(${bindings.shape(over)}.y, (site.y + 1) * ${RUN});
    for (var y = site.y * ${RUN}; y < end; y++) { site.y = y; ${visit} }`;
  return wrap(`${WORKGROUP_SIZE}`, ROW_BUILTINS, guard, reduces ? run : visit);
}
