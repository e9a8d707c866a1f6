import { Alarm, type Arg, floats, Once, Own, Uniform } from '../../data/code.ts';
import { Data, scalarOf } from '../../data/data.ts';
import { isArray, type KernelOutput } from '../record/ops.ts';
import { combined } from '../record/reduce.ts';
import { addressing, gatherAccessors, loadPlane } from './addressing.ts';
import { componentOf } from './bindings.ts';
import type { Frame, Stage } from './frame.ts';

/** What `args::` offers, by name. Each gives a WGSL function from its parameter list on, and is made only if used. */
export type Accessors = Record<string, () => string>;

export function inputAccessors(name: string, arg: Arg, frame: Frame): Accessors {
  const { bindings } = frame;
  if (typeof arg === 'number' || arg instanceof Uniform) {
    const uniform = (): string => {
      const { type, value } = bindings.uniform(arg instanceof Uniform ? arg : floats(arg));
      return `() -> ${type} { return ${value}; }`;
    };
    return { [name]: uniform };
  }
  // Threads may race, but they all store the same word.
  if (arg instanceof Alarm) return { [name]: () => `() { ${bindings.storeWord(arg.status, '', 0, '1.0f')} }` };
  const data = arg instanceof Own || arg instanceof Once ? arg.data : arg;
  if (!(data instanceof Data)) return {};
  const { type } = data;
  if (arg instanceof Own || !isArray(data)) {
    const plane = (): string =>
      frame.holds(data) ? componentOf(type, frame.own(data), 'plane') : loadPlane(data, 'own_index', bindings);
    return {
      [name]: () => `() -> ${type} { return ${frame.own(data)}; }`,
      [`${name}_at`]: () => `(plane: i32) -> ${scalarOf(type)} { return ${plane()}; }`,
    };
  }
  const compute = frame.computing(data);
  if (!compute) return gatherAccessors(name, data, bindings);
  return {
    [name]: () => `(index: u32) -> ${type} { return ${compute}(index); }`,
    [`${name}_at`]: () =>
      `(index: u32, plane: i32) -> ${scalarOf(type)} { let value = ${compute}(index); return ${componentOf(type, 'value', 'plane')}; }`,
  };
}

export function outputAccessors(output: KernelOutput, frame: Frame, stage: Stage): Accessors {
  const { bindings } = frame;
  const { name, data, mode } = output;
  if (mode === 'write') return writeAccessors(output, frame, stage);
  if (mode !== 'scatter' && mode !== 'atomic') {
    const total = frame.variable(data.type);
    const extreme = { f32: '3.0e38', i32: '2147483647', u32: '4294967295u' }[scalarOf(data.type)];
    const least = scalarOf(data.type) === 'u32' ? '' : `-${extreme}`;
    frame.prologue.push(`${total} = ${data.type}(${{ sum: '', min: extreme, max: least }[mode]});`);
    frame.epilogue.push(bindings.store(data, 'thread_index', total));
    return { [`reduce_${name}`]: () => `(value: ${data.type}) { ${total} = ${combined(mode, total, 'value')}; }` };
  }
  const { at, locate: find, present } = addressing(data, bindings);
  const locate = (result = ''): string => (present ? `${find} if !(${present}) { return ${result}; }` : find);
  const accessors: Accessors = {
    ...gatherAccessors(name, data, bindings),
    [`store_${name}`]: () => `(${at}, value: ${data.type}) { ${locate()} ${bindings.store(data, 'index', 'value')} }`,
    [`store_${name}_of`]: () => `(index: u32, value: ${data.type}) { ${bindings.store(data, 'index', 'value')} }`,
    [`store_${name}_at`]: () =>
      `(${at}, plane: i32, value: ${scalarOf(data.type)}) { ${locate()} ${bindings.storeWord(data, 'index', 'plane', 'value')} }`,
  };
  if (mode === 'scatter') return accessors;
  const word = bindings.atomicWord(data, 'index');
  for (const operation of ['Add', 'Min', 'Max', 'Or']) {
    accessors[`${name}_${operation.toLowerCase()}`] = () =>
      `(${at}, value: u32) -> u32 { ${locate('0u')} return atomic${operation}(&${word}, value); }`;
  }
  return accessors;
}

function writeAccessors(output: KernelOutput, frame: Frame, stage: Stage): Accessors {
  const { name, data, from } = output;
  const value = frame.resultOf(data);
  const store = frame.stores(data) ? frame.bindings.store(data, 'own_index', value) : '';
  if (!from) {
    stage.before.push(`${value} = ${data.type}();`);
    frame.commit.push(store);
    return { [`set_${name}`]: () => `(value: ${data.type}) { ${value} = value; }` };
  }
  const isSet = frame.variable('bool');
  // A value that updates itself is a tally in memory, and its old value is not its result.
  const earlier = (): string => (from === data ? frame.bindings.load(from, '') : frame.own(from));
  stage.before.push(`${isSet} = false;`);
  if (frame.updatesInPlace(output)) frame.commit.push(`if ${isSet} { ${store} }`);
  else {
    stage.after.push(`if !${isSet} { ${value} = ${earlier()}; }`);
    frame.commit.push(store);
  }
  return {
    ...inputAccessors(name, new Own(from), frame),
    [name]: () => `() -> ${data.type} { return ${earlier()}; }`,
    [`set_${name}`]: () => `(value: ${data.type}) { ${value} = value; ${isSet} = true; }`,
  };
}
