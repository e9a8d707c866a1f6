import { type Arg, floats, Own, Uniform } from '../../data/code.ts';
import { Data, scalarOf } from '../../data/data.ts';
import { isArray, type KernelOutput } from '../record/ops.ts';
import { combined } from '../record/reduce.ts';
import type { Bindings } from './bindings.ts';

/** What `args::` offers, by name. Each gives a WGSL function from its parameter list on, and is made only if used. */
export type Accessors = Record<string, () => string>;

/** The parts of a kernel's entry point that arguments add to. */
export class Frame {
  readonly globals: string[] = [];
  /** Once a thread, before and after its elements. */
  readonly prologue: string[] = [];
  readonly epilogue: string[] = [];
  /** Around each element. All of `settle` precedes all of `commit`, so outputs may overwrite inputs. */
  readonly begin: string[] = [];
  readonly settle: string[] = [];
  readonly commit: string[] = [];

  variable(type: string): string {
    const name = `value${this.globals.length}`;
    this.globals.push(`var<private> ${name}: ${type};`);
    return name;
  }
}

export function inputAccessors(name: string, arg: Arg, bindings: Bindings, frame: Frame): Accessors {
  if (typeof arg === 'number' || arg instanceof Uniform) {
    const uniform = (): string => {
      const { type, value } = bindings.uniform(arg instanceof Uniform ? arg : floats(arg));
      return `() -> ${type} { return ${value}; }`;
    };
    return { [name]: uniform };
  }
  const data = arg instanceof Own ? arg.data : arg;
  if (!(data instanceof Data)) return {};
  if (!isArray(data)) {
    const single = (): string => {
      const variable = frame.variable(data.type);
      frame.prologue.push(`${variable} = ${bindings.load(data, '')};`);
      return `() -> ${data.type} { return ${variable}; }`;
    };
    return { [name]: single };
  }
  if (arg instanceof Own) {
    return {
      [name]: () => `() -> ${data.type} { return ${bindings.load(data, 'own_index')}; }`,
      [`${name}_at`]: () =>
        `(plane: i32) -> ${scalarOf(data.type)} { return ${loadPlane(data, 'own_index', bindings)}; }`,
    };
  }
  return gatherAccessors(name, data, bindings);
}

function loadPlane(data: Data, index: string, bindings: Bindings): string {
  return `bitcast<${scalarOf(data.type)}>(${bindings.loadWord(data, index, 'plane')})`;
}

/** A parameter `at` and the statement that turns it into `index`. Sites beyond a lattice clamp to its edge. */
function addressing({ set }: Data, bindings: Bindings): { at: string; locate: string } {
  if (set.kind !== 'lattice') return { at: 'index: u32', locate: '' };
  const clamped = `clamp(at, vec${set.dim}i(), ${bindings.shape(set)} - 1)`;
  return { at: `at: vec${set.dim}i`, locate: `let site = ${clamped}; let index = ${bindings.linear(set, 'site')};` };
}

function gatherAccessors(name: string, data: Data, bindings: Bindings): Accessors {
  const { set, type } = data;
  const { at, locate } = addressing(data, bindings);
  const common = {
    [name]: () => `(${at}) -> ${type} { ${locate} return ${bindings.load(data, 'index')}; }`,
    [`${name}_at`]: () =>
      `(${at}, plane: i32) -> ${scalarOf(type)} { ${locate} return ${loadPlane(data, 'index', bindings)}; }`,
    [`${name}_word`]: () => `(index: u32, plane: i32) -> u32 { return ${bindings.loadWord(data, 'index', 'plane')}; }`,
  };
  if (set.kind !== 'lattice') return common;
  return {
    ...common,
    [`${name}_shape`]: () => `() -> vec${set.dim}i { return ${bindings.shape(set)}; }`,
    [`${name}_contains`]: () =>
      `(${at}) -> bool { return all(vec${set.dim}u(at) < vec${set.dim}u(${bindings.shape(set)})); }`,
  };
}

/** `inPlace` says that the output already holds the values of its earlier version. */
export function outputAccessors(output: KernelOutput, inPlace: boolean, bindings: Bindings, frame: Frame): Accessors {
  const { name, data, mode } = output;
  if (mode === 'write') return writeAccessors(output, inPlace, bindings, frame);
  if (mode !== 'scatter' && mode !== 'atomic') {
    const total = frame.variable(data.type);
    const extreme = { f32: '3.0e38', i32: '2147483647', u32: '4294967295u' }[scalarOf(data.type)];
    const least = scalarOf(data.type) === 'u32' ? '' : `-${extreme}`;
    frame.prologue.push(`${total} = ${data.type}(${{ sum: '', min: extreme, max: least }[mode]});`);
    frame.epilogue.push(bindings.store(data, 'thread_index', total));
    return { [`reduce_${name}`]: () => `(value: ${data.type}) { ${total} = ${combined(mode, total, 'value')}; }` };
  }
  const { at, locate } = addressing(data, bindings);
  const accessors: Accessors = {
    ...gatherAccessors(name, data, bindings),
    [`store_${name}`]: () => `(${at}, value: ${data.type}) { ${locate} ${bindings.store(data, 'index', 'value')} }`,
    [`store_${name}_at`]: () =>
      `(${at}, plane: i32, value: ${scalarOf(data.type)}) { ${locate} ${bindings.storeWord(data, 'index', 'plane', 'value')} }`,
  };
  if (mode === 'scatter') return accessors;
  const word = bindings.atomicWord(data, 'index');
  for (const operation of ['Add', 'Min', 'Max', 'Or']) {
    accessors[`${name}_${operation.toLowerCase()}`] = () =>
      `(${at}, value: u32) -> u32 { ${locate} return atomic${operation}(&${word}, value); }`;
  }
  return accessors;
}

function writeAccessors(
  { name, data, from }: KernelOutput,
  inPlace: boolean,
  bindings: Bindings,
  frame: Frame,
): Accessors {
  const value = frame.variable(data.type);
  const store = bindings.store(data, 'own_index', value);
  if (!from) {
    frame.begin.push(`${value} = ${data.type}();`);
    frame.commit.push(store);
    return { [`set_${name}`]: () => `(value: ${data.type}) { ${value} = value; }` };
  }
  const isSet = frame.variable('bool');
  frame.begin.push(`${isSet} = false;`);
  if (!inPlace) frame.settle.push(`if !${isSet} { ${value} = ${bindings.load(from, 'own_index')}; }`);
  frame.commit.push(inPlace ? `if ${isSet} { ${store} }` : store);
  return {
    ...inputAccessors(name, new Own(from), bindings, frame),
    [`set_${name}`]: () => `(value: ${data.type}) { ${value} = value; ${isSet} = true; }`,
  };
}
