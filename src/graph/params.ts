import { InputError, suggest } from '../errors.ts';
import { componentwise, evaluateExpression, type Names, type Quantity } from './expression.ts';
import { own, type ParamDecl, type ParamValue } from './schema.ts';
import { call, clamp, type Term } from './terms.ts';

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
  if (typeof value !== 'object' || Array.isArray(value)) return termsOf(value);
  if (isKeyframes(value)) return interpolate(value, (names.lookUp('time') as Term[])[0]);
  return evaluateExpression('param' in value ? value.param : value.expr, names);
}

function termsOf(value: number | boolean | readonly number[]): Term[] {
  return typeof value === 'object' ? [value[0], value[1], value[2] ?? 0] : [Number(value)];
}

/** The first key plus one ramp per interval, which holds the end values outside the keys. */
function interpolate({ keys, ease = 'linear' }: Keyframes, time: Term): Term[] {
  let sum = termsOf(keys[0][1]);
  for (let index = 1; index < keys.length; index++) {
    const [[start, from], [end, to]] = [keys[index - 1], keys[index]];
    if (end <= start) throw new InputError(`has a keyframe at ${end} s after one at ${start} s. Put them in order.`);
    const ramp = clamp(call('/', call('-', time, start), end - start), 0, 1);
    const smooth = call('*', call('*', ramp, ramp), call('-', 3, call('*', 2, ramp)));
    const share = { linear: ramp, smooth, step: call('>=', time, end) }[ease];
    sum = componentwise([sum, termsOf(from), termsOf(to)], (s, a, b) =>
      call('+', s, call('*', call('-', b, a), share)),
    );
  }
  return sum;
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
  if (typeof value === 'string') throw new InputError(`must be ${wanted[decl.type]}, not "${value}".`);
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
