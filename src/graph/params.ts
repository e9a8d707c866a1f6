import { InputError, suggest } from '../errors.ts';
import { componentwise, evaluateExpression, type Names, type Quantity } from './expression.ts';
import { own, type ParamDecl, type ParamValue } from './schema.ts';
import { call, type Term } from './terms.ts';

type Keyframes = Extract<ParamValue, { keys: unknown[] }>;

const isKeyframes = (value: ParamValue): value is Keyframes =>
  typeof value === 'object' && Object.hasOwn(value, 'keys');

const F32_MAX = 3.4e38;

/** A parameter's stored value as terms, checked against its declaration. */
export function resolveParam(name: string, decl: ParamDecl, value: ParamValue, names: Names): Quantity {
  return about(name, () => {
    if (isKeyframes(value)) for (const [, key] of value.keys) conform(decl, termsOf(key));
    return conform(decl, quantityOf(value, names));
  });
}

/** Checks a value that arrived on a wire. */
export function conformParam(name: string, decl: ParamDecl, value: Quantity): Quantity {
  return about(name, () => conform(decl, value));
}

/** False for a constant that the declaration refuses. Formulas are judged when the graph compiles. */
export function suitsParam(decl: ParamDecl, value: ParamValue): boolean {
  try {
    if (!isFormula(value)) conform(decl, typeof value === 'string' ? value : termsOf(value));
    return true;
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

export function isFormula(value: ParamValue): value is Exclude<ParamValue, number | boolean | string | number[]> {
  return typeof value === 'object' && !Array.isArray(value);
}

function about<T>(name: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof InputError) || error.node !== undefined) throw error;
    throw new InputError(`parameter "${name}" ${error.message}`);
  }
}

export function quantityOf(value: ParamValue, names: Names): Quantity {
  if (typeof value === 'string') return value;
  if (!isFormula(value)) return termsOf(value);
  if (isKeyframes(value)) return interpolate(value, (names.lookUp('time') as Term[])[0]);
  return evaluateExpression('param' in value ? value.param : value.expr, names);
}

function termsOf(value: number | boolean | readonly number[]): Term[] {
  return typeof value === 'object' ? [value[0], value[1], value[2] ?? 0] : [Number(value)];
}

/** Exact at each key, and holds the end values outside the keys. */
function interpolate({ keys, ease = 'linear' }: Keyframes, time: Term): Term[] {
  const after = (index: number): Term[] => {
    if (index < 0 || index === keys.length - 1) return termsOf(keys[Math.max(0, index)][1]);
    const [[start, from], [end, to]] = [keys[index], keys[index + 1]];
    if (end <= start) throw new InputError(`has a keyframe at ${end} s after one at ${start} s. Put them in order.`);
    if (ease === 'step') return termsOf(from);
    const ramp = call('/', call('-', time, start), end - start);
    const share = ease === 'smooth' ? call('*', call('*', ramp, ramp), call('-', 3, call('*', 2, ramp))) : ramp;
    return componentwise([termsOf(from), termsOf(to)], (a, b) => call('+', a, call('*', call('-', b, a), share)));
  };
  // Halving keeps the term shallow, however many keys there are.
  const among = (low: number, high: number): Term[] => {
    if (low === high) return after(low);
    const middle = Math.ceil((low + high) / 2);
    const isLate = call('>=', time, keys[middle][0]);
    return componentwise([among(middle, high), among(low, middle - 1)], (a, b) => call('if', isLate, a, b));
  };
  return among(keys.length === 1 ? 0 : -1, keys.length - 1);
}

function conform(decl: ParamDecl, value: Quantity): Quantity {
  if (decl.type === 'choice' || decl.type === 'text' || decl.type === 'file') {
    if (typeof value !== 'string') throw new InputError('must be text.');
    const options = decl.options ?? [];
    if (decl.type === 'choice' && !options.includes(value)) {
      throw new InputError(`cannot be "${value}". Choose from: ${options.join(', ')}.`);
    }
    return value;
  }
  const wanted = {
    vector: 'a vector such as 1,2,3',
    boolean: 'true or false',
    int: 'a whole number',
    number: 'a number',
  };
  if (typeof value === 'string') {
    const hint = /^[A-Za-z]\w*\.[A-Za-z]\w*$/.test(value) ? ' A link belongs under "inputs".' : '';
    throw new InputError(`must be ${wanted[decl.type]}, not "${value}".${hint}`);
  }
  if (value.length === 3 && decl.type !== 'vector') throw new InputError(`must be ${wanted[decl.type]}, not a vector.`);
  for (const term of value) if (typeof term === 'number') checkNumber(decl, term);
  return decl.type === 'vector' && value.length === 1 ? [value[0], value[0], value[0]] : value;
}

function checkNumber({ type, min, above, max }: ParamDecl, value: number): void {
  if (!(Math.abs(value) < F32_MAX)) throw new InputError(`must be finite in single precision, but is ${value}.`);
  if (type === 'int' && !Number.isInteger(value)) throw new InputError(`must be a whole number, but is ${value}.`);
  if (min !== undefined && value < min) throw new InputError(`must be at least ${min}, but is ${value}.`);
  if (above !== undefined && value <= above) throw new InputError(`must be above ${above}, but is ${value}.`);
  if (max !== undefined && value > max) throw new InputError(`must be at most ${max}, but is ${value}.`);
}

/** The names that expressions on one level see: its exposed parameters, resolved on first use, and `time`. */
export function levelNames(
  decls: Readonly<Record<string, ParamDecl>>,
  time: Term,
  given: (name: string) => Quantity | undefined = () => undefined,
): Names {
  const resolved = new Map<string, Quantity>();
  const resolving = new Set<string>();
  const names: Names = {
    known: [...Object.keys(decls), 'time'],
    lookUp(name) {
      const decl = own(decls, name);
      if (!decl) return name === 'time' ? [time] : undefined;
      if (resolved.has(name)) return resolved.get(name);
      if (resolving.has(name)) throw new InputError(`"${name}" is defined in terms of itself.`);
      resolving.add(name);
      resolved.set(name, given(name) ?? resolveParam(name, decl, decl.default, names));
      return resolved.get(name);
    },
  };
  return names;
}

/** Reads a value as typed on a command line: vectors are `1,2,3`, and a leading `=` starts an expression. */
export function parseParamText(name: string, decl: ParamDecl, text: string): ParamValue {
  if (decl.type === 'choice' || decl.type === 'text' || decl.type === 'file') return text;
  if (text.startsWith('=')) return { expr: text.slice(1) };
  if (decl.type === 'boolean') {
    const truth = own({ true: true, on: true, 1: true, false: false, off: false, 0: false }, text.toLowerCase());
    if (truth !== undefined) return truth;
    throw new InputError(`parameter "${name}" cannot be "${text}". ${suggest(text, ['true', 'false'])}`);
  }
  const numbers = text.split(',').map((part) => (part.trim() === '' ? Number.NaN : Number(part)));
  const isVector = decl.type === 'vector';
  if (numbers.every(Number.isFinite) && numbers.length <= (isVector ? 3 : 1)) {
    return numbers.length === 1 ? numbers[0] : numbers;
  }
  throw new InputError(
    `parameter "${name}" must be ${isVector ? 'a vector such as 1,2,3' : 'a number'}, not "${text}".`,
  );
}

export function rangeText({ min, above, max }: ParamDecl): string {
  const bounds = Object.entries({ 'at least': min, above, 'at most': max }).filter(([, bound]) => bound !== undefined);
  return bounds.map((bound) => bound.join(' ')).join(', ');
}
