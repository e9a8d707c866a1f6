import jsep from 'jsep';

const HEADER = /@unroll for \(var (\w+) = ([^;]+); \1 < ([^;]+); \1\+\+\) \{/;

const ANY_FOR = /\bfor \(([^;{}]*); ([^;{}]+);([^;{}]*)\) \{/;
const FROM_LITERAL_TO_NAME = /\(var (\w+) = \d+u?; \1 < \w+; \1\+\+\)/;
const COUNTER = /^var \w+|(?<=;)\w+/g;
/** Constants are named in capitals. */
const VARIABLE = /\b(?!(?:[iu]32|select)\b)[a-z]\w*/;

const OPERATORS: Readonly<Record<string, (a: number, b: number) => number>> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '<<': (a, b) => a << b,
  '==': (a, b) => Number(a === b),
  '!=': (a, b) => Number(a !== b),
};

/**
 * Expands `@unroll for (var i = A; i < B; i++) { ... }` into one block per pass, with `i` a constant, so that small
 * arrays stay in registers. Bounds are whole-number arithmetic over DIM and enclosing counters.
 */
export function unroll(source: string, dim: number, counters: Readonly<Record<string, number>> = {}): string {
  const header = HEADER.exec(source);
  if (!header) return source;
  const [text, counter, ...bounds] = header;
  const start = header.index + text.length;
  const end = closingBrace(source, start);
  const rest = unroll(source.slice(end + 1), dim, counters);
  // An unbound argument marks a function that this kernel does not use.
  if (text.includes('args::')) return `${source.slice(0, header.index)}{}${rest}`;
  const [from, to] = bounds.map((bound) => evaluate(jsep(bound), { ...counters, DIM: dim }));
  const passes = Array.from({ length: Math.max(0, to - from) }, (_, pass) => {
    const body = unroll(source.slice(start, end), dim, { ...counters, [counter]: from + pass });
    return `{ const ${counter} = ${from + pass}i; ${body} }`;
  });
  return `${source.slice(0, header.index)}{ ${passes.join('\n')} }${rest}`;
}

/**
 * Gives a counter to each `for` whose end the shader compiler cannot foresee. It would otherwise add a guard of its own
 * against endless loops, and on lavapipe that costs more than a short pass does. The loop means what it meant.
 */
export function countPasses(source: string): string {
  const header = ANY_FOR.exec(source);
  // A user's comment may hold braces, and a user's variable may have the counter's name.
  if (!header || /\/\*|counted_pass/.test(source)) return source;
  const [text, first, test, step] = header;
  const start = header.index + text.length;
  const end = closingBrace(source, start);
  const [before, body] = [source.slice(0, header.index), countPasses(source.slice(start, end))];
  const rest = countPasses(source.slice(end + 1));
  const isForeseen = FROM_LITERAL_TO_NAME.test(text) || !VARIABLE.test(`${first};${test}`.replace(COUNTER, ''));
  // The step moves to the end of the body, where a `continue` would skip it.
  if (isForeseen || /\bcontinue\b/.test(body)) return `${before}${text}${body}}${rest}`;
  return `${before}{ ${first}; for (var counted_pass = 0u; counted_pass < 0xffffffffu; counted_pass++) { if !(${test}) { break; } {${body}} ${step}; } }${rest}`;
}

function closingBrace(source: string, start: number): number {
  for (let index = start, depth = 1; index < source.length; index++) {
    depth += Number(source[index] === '{') - Number(source[index] === '}');
    if (depth === 0) return index;
  }
  throw new Error('A loop is never closed.');
}

function evaluate(expression: jsep.Expression, names: Readonly<Record<string, number>>): number {
  const node = expression as jsep.CoreExpression;
  if (node.type === 'Literal') return Number(node.value);
  if (node.type === 'Identifier' && Object.hasOwn(names, node.name)) return names[node.name];
  if (node.type === 'UnaryExpression' && node.operator === '-') return -evaluate(node.argument, names);
  if (node.type === 'CallExpression' && node.callee.name === 'i32') return evaluate(node.arguments[0], names);
  if (node.type === 'BinaryExpression' && Object.hasOwn(OPERATORS, node.operator)) {
    return OPERATORS[node.operator](evaluate(node.left, names), evaluate(node.right, names));
  }
  throw new Error(
    'The bounds of an @unroll loop must be whole-number arithmetic over DIM, constants and outer counters.',
  );
}
