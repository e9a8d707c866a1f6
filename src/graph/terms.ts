/** One scalar of a parameter. Whatever is known when the graph compiles is folded to a plain number. */
export type Term = number | Variable | Call;

/** A scalar known only while running: the time, or one component of a wire. */
export interface Variable {
  readonly source: object;
  readonly component: number;
  /** Its time derivative, where that is known. */
  readonly rate?: Term;
}

export interface Call {
  readonly name: string;
  readonly args: readonly Term[];
}

interface Operation {
  readonly arity: number;
  readonly fold: (...args: number[]) => number;
  /** WGSL on f32, with `$0`, `$1`, ... for the arguments. Truth is 1 or 0. */
  readonly wgsl: string;
  /** The derivative by each argument. Left out where the result is piecewise constant, and for `if`. */
  readonly partials?: (...args: Term[]) => Term[];
}

function operation(wgsl: string, fold: Operation['fold'], partials?: Operation['partials']): Operation {
  return { arity: new Set(wgsl.match(/\$\d/g)).size, wgsl, fold, partials };
}

const test = (wgsl: string, holds: (a: number, b: number) => unknown): Operation =>
  operation(`f32(${wgsl})`, (a, b) => (holds(a, b) ? 1 : 0));

const negate = (a: Term): Term => call('*', -1, a);

export const OPERATIONS: Readonly<Record<string, Operation>> = {
  '+': operation(
    '$0 + $1',
    (a, b) => a + b,
    () => [1, 1],
  ),
  '-': operation(
    '$0 - $1',
    (a, b) => a - b,
    () => [1, -1],
  ),
  '*': operation(
    '$0 * $1',
    (a, b) => a * b,
    (a, b) => [b, a],
  ),
  '/': operation(
    '$0 / $1',
    (a, b) => a / b,
    (a, b) => [call('/', 1, b), negate(call('/', a, call('*', b, b)))],
  ),
  '%': operation(
    '$0 % $1',
    (a, b) => a % b,
    (a, b) => [1, call('/', call('-', call('%', a, b), a), b)],
  ),
  // WGSL's pow is undefined for a negative base.
  pow: operation(
    'select(pow(abs($0), $1), f32($1 == 0.0), $0 == 0.0) * select(1.0, -1.0, $0 < 0.0 && abs($1 % 2.0) == 1.0)',
    Math.pow,
    (a, b) => [call('*', b, call('pow', a, call('-', b, 1))), call('*', call('pow', a, b), call('log', a))],
  ),
  sqrt: operation('sqrt($0)', Math.sqrt, (a) => [call('/', 0.5, call('max', call('sqrt', a), 1e-12))]),
  exp: operation('exp($0)', Math.exp, (a) => [call('exp', a)]),
  log: operation('log($0)', Math.log, (a) => [call('/', 1, a)]),
  // WGSL bounds the error of sin and cos only within [-pi, pi].
  sin: operation('sin($0 - 6.2831853 * round($0 / 6.2831853))', Math.sin, (a) => [call('cos', a)]),
  cos: operation('cos($0 - 6.2831853 * round($0 / 6.2831853))', Math.cos, (a) => [negate(call('sin', a))]),
  abs: operation('abs($0)', Math.abs, (a) => [call('if', call('<', a, 0), -1, 1)]),
  min: operation('min($0, $1)', Math.min, (a, b) => [call('<', a, b), call('>=', a, b)]),
  max: operation('max($0, $1)', Math.max, (a, b) => [call('>=', a, b), call('<', a, b)]),
  floor: operation('floor($0)', Math.floor),
  ceil: operation('ceil($0)', Math.ceil),
  round: operation('floor($0 + 0.5)', Math.round),
  if: operation('select($2, $1, $0 != 0.0)', (c, a, b) => (c ? a : b)),
  '<': test('$0 < $1', (a, b) => a < b),
  '<=': test('$0 <= $1', (a, b) => a <= b),
  '>': test('$0 > $1', (a, b) => a > b),
  '>=': test('$0 >= $1', (a, b) => a >= b),
  '==': test('$0 == $1', (a, b) => a === b),
  '!=': test('$0 != $1', (a, b) => a !== b),
  '&&': test('$0 != 0.0 && $1 != 0.0', (a, b) => a && b),
  '||': test('$0 != 0.0 || $1 != 0.0', (a, b) => a || b),
};

export function call(name: string, ...args: Term[]): Term {
  return allKnown(args) ? OPERATIONS[name].fold(...args) : { name, args };
}

export function allKnown(terms: readonly Term[]): terms is readonly number[] {
  return terms.every((term) => typeof term === 'number');
}

export function clamp(value: Term, low: Term, high: Term): Term {
  return call('min', call('max', value, low), high);
}

/** Terms share their parts, so an unremembered walk would take exponential time. */
const rates = new WeakMap<Call, Term>();

/** The time derivative, by the chain rule. It gives moving colliders their exact velocity. */
export function rateOf(term: Term): Term {
  if (typeof term === 'number') return 0;
  if ('source' in term) return term.rate ?? 0;
  if (!rates.has(term)) rates.set(term, rateOfCall(term));
  return rates.get(term) as Term;
}

function rateOfCall({ name, args }: Call): Term {
  if (name === 'if') {
    // Chosen, not weighted: the side not taken may be infinite.
    const [taken, otherwise] = args.slice(1).map(rateOf);
    return taken === 0 && otherwise === 0 ? 0 : call('if', args[0], taken, otherwise);
  }
  const partials = OPERATIONS[name].partials?.(...args) ?? [];
  return partials.reduce<Term>((sum, partial, index) => {
    const rate = rateOf(args[index]);
    return rate === 0 || partial === 0 ? sum : call('+', sum, call('*', partial, rate));
  }, 0);
}
