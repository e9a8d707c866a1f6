// The calculus of WGSL's operators and functions. No rule knows a type: a tangent has the type of its value.

/** An expression, and its derivative in one direction. A missing tangent is zero. */
export interface Dual {
  readonly value: string;
  readonly tangent?: string;
}

/** The tangent of `result`, from operands of which at least one has a tangent. */
type Rule = (result: string, ...operands: Dual[]) => string;

const isLiteral = (value: string): boolean => /^[\d.][\w.]*$/.test(value);

export const tangentOf = ({ value, tangent }: Dual): string => tangent ?? (isLiteral(value) ? '0' : `(${value} * 0)`);

const sum = (...terms: (string | undefined)[]): string => terms.filter(Boolean).join(' + ');

/** A constant operand still counts, as a zero, since it may turn a number into a vector. */
const additive =
  (operator: string): Rule =>
  (_, a, b) =>
    `${tangentOf(a)} ${operator} ${tangentOf(b)}`;

const bilinear =
  (form: (a: string, b: string) => string): Rule =>
  (_, a, b) =>
    sum(a.tangent && form(a.tangent, b.value), b.tangent && form(a.value, b.tangent));

const linear =
  (name: string): Rule =>
  (_, a) =>
    `${name}(${a.tangent})`;

const chain =
  (slope: (x: string, result: string) => string): Rule =>
  (result, x) =>
    `${x.tangent} ${slope(x.value, result)}`;

export const OPERATOR_RULES: Readonly<Record<string, Rule>> = {
  '+': additive('+'),
  '-': additive('-'),
  '*': bilinear((a, b) => `${a} * ${b}`),
  '/': (result, a, b) => `(${sum(a.tangent, b.tangent && `-${result} * ${b.tangent}`)}) / ${b.value}`,
};

/** Keeps 0 / 0 out of a root's slope, so that a squared length has a gradient where it is zero. */
const TINY = '1e-18';

/** By name and number of arguments. */
export const FUNCTION_RULES: Readonly<Record<string, Rule>> = {
  'abs/1': chain((x) => `* sign(${x})`),
  'acos/1': chain((x) => `* -inverseSqrt(1.0 - ${x} * ${x})`),
  'asin/1': chain((x) => `* inverseSqrt(1.0 - ${x} * ${x})`),
  'atan/1': chain((x) => `/ (1.0 + ${x} * ${x})`),
  'cos/1': chain((x) => `* -sin(${x})`),
  'cosh/1': chain((x) => `* sinh(${x})`),
  'exp/1': chain((_, result) => `* ${result}`),
  'exp2/1': chain((_, result) => `* ${result} * ${Math.LN2}`),
  'fract/1': chain(() => ''),
  'inverseSqrt/1': chain((x, result) => `* -0.5 * ${result} / ${x}`),
  'log/1': chain((x) => `/ ${x}`),
  'log2/1': chain((x) => `/ ${x} * ${Math.LOG2E}`),
  'sin/1': chain((x) => `* cos(${x})`),
  'sinh/1': chain((x) => `* cosh(${x})`),
  'sqrt/1': chain((_, result) => `* 0.5 / (${result} + ${TINY})`),
  'tan/1': chain((_, result) => `* (1.0 + ${result} * ${result})`),
  'tanh/1': chain((_, result) => `* (1.0 - ${result} * ${result})`),
  'transpose/1': linear('transpose'),
  'from_3d/1': linear('from_3d'),
  'to_3d/1': linear('to_3d'),
  'log_volume/1': (_, e) => `dot(${e.tangent}, 1.0 / (1.0 + ${e.value}))`,
  'cross/2': bilinear((a, b) => `cross(${a}, ${b})`),
  'dot/2': bilinear((a, b) => `dot(${a}, ${b})`),
  'max/2': (_, a, b) => `select(${tangentOf(a)}, ${tangentOf(b)}, (${b.value} > ${a.value}))`,
  'min/2': (_, a, b) => `select(${tangentOf(a)}, ${tangentOf(b)}, (${a.value} > ${b.value}))`,
  'atan2/2': (_, y, x) =>
    `(${x.value} * ${tangentOf(y)} - ${y.value} * ${tangentOf(x)}) / (${x.value} * ${x.value} + ${y.value} * ${y.value})`,
  'pow/2': (result, x, y) =>
    sum(
      x.tangent && `${x.tangent} * ${y.value} * pow(${x.value}, ${y.value} - 1.0)`,
      y.tangent && `${y.tangent} * ${result} * log(${x.value})`,
    ),
  'select/3': (_, a, b, test) => `select(${tangentOf(a)}, ${tangentOf(b)}, ${test.value})`,
};

/** Functions that are differentiated as these formulas of their arguments a, b and c. */
export const EXPANSIONS: Readonly<Record<string, string>> = {
  'clamp/3': 'min(max(a, b), c)',
  'distance/2': 'length(a - b)',
  'fma/3': 'a * b + c',
  'length/1': 'sqrt(dot(a, a))',
  'mix/3': 'a + (b - a) * c',
  'normalize/1': 'a / length(a)',
  'product/1': 'a.x * a.y * select(1.0, a[DIM - 1], DIM == 3)',
  'saturate/1': 'clamp(a, sign(a) * 0.0, sign(a) * 0.0 + 1.0)',
  'smoothstep/3': 'hermite(saturate((c - a) / (b - a)))',
  'hermite/1': 'a * a * (3.0 - 2.0 * a)',
};

/** Constant between their jumps, or not real numbers. */
export const FLAT = /^(floor|ceil|round|trunc|sign|step|all|any|bool|IVec|[iu]32|vec\d[iu]|vec\d<(bool|[iu]32)>)$/;

export const CONSTRUCTOR = /^(f32|Vec|Mat|vec\d(f|<f32>)?|mat\dx\d(f|<f32>)?|array(<.*>)?)$/;
