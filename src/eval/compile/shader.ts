import { Code, Constant, instancesOf } from '../../data/code.ts';
import type { ShaderSource } from '../../gpu/linker.ts';
import { own } from '../../graph/schema.ts';
import type { KernelOp } from '../record/ops.ts';
import { type Accessors, inputAccessors, outputAccessors } from './accessors.ts';
import type { Binding, Placement } from './bindings.ts';
import { Frame, type Stage } from './frame.ts';
import { type Fused, opsOf } from './fused.ts';
import { entryPoint, mostPassesOf, threadsOf, type Workgroups, workgroupsFor } from './threads.ts';
import { type Traffic, trafficOf } from './traffic.ts';

/** All that it takes to make one dispatch, short of a device. */
export interface Launch {
  readonly shader: ShaderSource;
  readonly arrays: readonly Binding[];
  readonly uniforms: readonly number[];
  readonly workgroups: Workgroups;
  /** Set if it has loops whose length a user decides. */
  readonly mostPasses?: number;
  /** Set if it only copies its first array to its second. */
  readonly copiedBytes?: number;
  readonly traffic?: readonly Traffic[];
}

/** The word of the single values that always holds 1: the gate of ungated steps. */
export const OPEN_GATE = 0;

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
      if (name === 'visit' && op?.walk) return 'package::main::visit';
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
  const walkOf = (op: KernelOp): string => `package::instance${instances.indexOf(op.code)}::walk`;
  const entry = entryPoint(kernel, bindings.word(gate), frame, { element, walkOf });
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
    workgroups: workgroupsFor(threadsOf(kernel)),
    mostPasses: mostPassesOf(kernel),
    traffic: trafficOf(kernel, placement),
  };
}
