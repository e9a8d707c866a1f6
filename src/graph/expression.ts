import jsep from 'jsep';
import { InputError, suggest } from '../errors.ts';
import { own } from './schema.ts';
import { call, clamp, OPERATIONS, type Term } from './terms.ts';

/** Text, or one term (a number or a boolean) or three (a vector). */
export type Quantity = string | readonly Term[];

export interface Names {
  readonly known: readonly string[];
  lookUp(name: string): Quantity | undefined;
}

const MAX_LENGTH = 2000;
const CONSTANTS: Readonly<Record<string, number>> = { pi: Math.PI };
const FUNCTIONS = [...Object.keys(OPERATIONS).filter((name) => /^\w+$/.test(name)), 'clamp', 'length'];

/** Parses and folds an expression. Nothing of its text reaches `eval` or a shader. */
export function evaluateExpression(text: string, names: Names): Quantity {
  try {
    if (text.length > MAX_LENGTH) throw new InputError(`It is longer than ${MAX_LENGTH} characters.`);
    return evaluate(jsep(text), names);
  } catch (error) {
    if (error instanceof InputError && error.node !== undefined) throw error;
    throw new InputError(`cannot evaluate "${text.slice(0, 200)}". ${(error as Error).message}`);
  }
}

function evaluate(expression: jsep.Expression, names: Names): Quantity {
  const node = expression as jsep.CoreExpression;
  const numeric = (child: jsep.Expression | null): readonly Term[] => {
    const value = child && evaluate(child, names);
    if (typeof value === 'string' || value === null) throw new InputError('It has text where a number belongs.');
    return value;
  };
  switch (node.type) {
    case 'Literal':
      if (node.value === null) break;
      return typeof node.value === 'string' ? node.value : [Number(node.value)];
    case 'Identifier':
      return lookUp(node.name, names);
    case 'ArrayExpression':
      return vectorOf(node.elements.map(numeric));
    case 'MemberExpression':
      return componentOf(numeric(node.object), node.computed ? '' : String(node.property.name));
    case 'UnaryExpression':
      if (node.operator === '!') return apply('==', [numeric(node.argument), [0]]);
      if (node.operator === '~') break;
      return apply('*', [[node.operator === '-' ? -1 : 1], numeric(node.argument)]);
    case 'BinaryExpression':
      // The parser drops brackets, and would read -a ** 2 as a square.
      if (node.operator === '**' && node.left.type === 'UnaryExpression')
        throw new InputError('A sign before ** is ambiguous. Write -pow(a, b) or pow(-a, b).');
      return binary(node.operator, evaluate(node.left, names), evaluate(node.right, names));
    case 'ConditionalExpression': {
      const [condition, ...more] = numeric(node.test);
      if (more.length) throw new InputError('The condition before ? must be one number, not a vector.');
      if (typeof condition === 'number') return evaluate(condition ? node.consequent : node.alternate, names);
      return apply('if', [[condition], numeric(node.consequent), numeric(node.alternate)]);
    }
    case 'CallExpression':
      return callFunction(String(node.callee.name), node.arguments.map(numeric));
  }
  throw new InputError('It must be one arithmetic expression.');
}

function lookUp(name: string, names: Names): Quantity {
  const constant = own(CONSTANTS, name);
  const value = names.lookUp(name) ?? (constant === undefined ? undefined : [constant]);
  if (value === undefined) throw new InputError(`"${name}" is not defined here. ${suggest(name, names.known)}`);
  return value;
}

function vectorOf(parts: readonly (readonly Term[])[]): Term[] {
  if (parts.length < 2 || parts.length > 3 || parts.some((part) => part.length !== 1)) {
    throw new InputError('A vector is written [x, y, z].');
  }
  return [parts[0][0], parts[1][0], parts[2]?.[0] ?? 0];
}

function componentOf(vector: readonly Term[], component: string): Term[] {
  const index = ['x', 'y', 'z'].indexOf(component);
  if (vector.length !== 3 || index < 0) throw new InputError('Only vectors have components: .x, .y and .z.');
  return [vector[index]];
}

function binary(operator: string, left: Quantity, right: Quantity): Quantity {
  if (typeof left !== 'string' && typeof right !== 'string') {
    if (operator === '^') throw new InputError('Write a power as pow(a, b).');
    if (operator !== '**' && !own(OPERATIONS, operator)) throw new InputError(`There is no operator ${operator}.`);
    return apply(operator === '**' ? 'pow' : operator, [left, right]);
  }
  if (operator !== '==' && operator !== '!=') throw new InputError('Text can only be compared, with == or !=.');
  return [Number((left === right) === (operator === '=='))];
}

function callFunction(name: string, args: readonly (readonly Term[])[]): Term[] {
  if (!FUNCTIONS.includes(name)) throw new InputError(`There is no function ${name}. ${suggest(name, FUNCTIONS)}`);
  const arity = name === 'clamp' ? 3 : name === 'length' ? 1 : OPERATIONS[name].arity;
  if (args.length !== arity) throw new InputError(`${name} takes ${arity} arguments, not ${args.length}.`);
  if (name === 'clamp') return componentwise(args, clamp);
  if (name !== 'length') return apply(name, args);
  return [
    call(
      'sqrt',
      args[0].map((term) => call('*', term, term)).reduce((a, b) => call('+', a, b)),
    ),
  ];
}

function apply(name: string, args: readonly (readonly Term[])[]): Term[] {
  return componentwise(args, (...terms) => call(name, ...terms));
}

/** A number beside a vector stands for all three components. */
export function componentwise(args: readonly (readonly Term[])[], combine: (...terms: Term[]) => Term): Term[] {
  const length = Math.max(...args.map((arg) => arg.length));
  return Array.from({ length }, (_, index) => combine(...args.map((arg) => arg[index] ?? arg[0])));
}

/** Text, a number, a component or a function's name; or else a name, which is captured. */
const TOKEN = /'(?:\\.|[^'\\])*'|"(?:\\.|[^"\\])*"|\d\w*|\.\s*\w+|\w+\s*\(|([A-Za-z_]\w*)/g;

/** The names that an expression reads. It need not be well formed. */
export function namesIn(text: string): string[] {
  return [...text.matchAll(TOKEN)].flatMap(([, name]) => name ?? []);
}

/** The pieces of quoted text in an expression. */
export function textsIn(text: string): string[] {
  return (text.match(TOKEN) ?? []).filter((token) => /^['"]/.test(token)).map((token) => token.slice(1, -1));
}

export function replaceName(text: string, name: string, replacement: string): string {
  return text.replace(TOKEN, (token, found) => (found === name ? replacement : token));
}
