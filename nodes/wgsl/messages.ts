/** For the slips of people who come from C, GLSL or Python, and for those whose plain message misleads. */
const REMEDIES: readonly (readonly [RegExp, string])[] = [
  [/^invalid token \?/, 'Choose between two values with "select(ifFalse, ifTrue, condition)".'],
  [/^invalid token #/, 'A comment starts with "//".'],
  [/^expected call, assignment/, 'A variable is declared as "let a = 1.0;" or "var a = 1.0;".'],
  [/^cannot assign to '(let|const) /, 'Declare it with "var".'],
  [/operator \^.*f(32|loat)/, 'A power is "pow(x, y)".'],
  [
    /vec2<f32>.*vec3<f32>|vec3<f32>.*vec2<f32>/,
    'Convert with "from_3d" and "to_3d": a Vec has as many numbers as the domain has axes.',
  ],
  [/[iu]32.*f32|f32.*[iu]32/, 'WGSL never converts by itself: write "f32(n)" or "i32(x)".'],
];

/** A parser's or a compiler's message in the style of ours. Its further lines only list overloads. */
export function sentence(message: string): string {
  const first = message
    .trim()
    .split('\n')[0]
    .replace(/^[A-Z](?=[a-z])/, (letter) => letter.toLowerCase());
  const remedy = REMEDIES.find(([pattern]) => pattern.test(first))?.[1];
  return [first.replace(/\.?$/, '.'), remedy].filter(Boolean).join(' ');
}
