import { type Dim, type ElementType, matrixType, vectorType } from '../../src/data/data.ts';
import { InputError, suggest } from '../../src/errors.ts';
import { levelNames, resolveParam } from '../../src/graph/params.ts';
import type { ParamSignature } from '../../src/graph/signature.ts';
import type { SourceText, Token } from './text.ts';

interface Named {
  readonly name: string;
  readonly start: number;
  /** As the code spells it. */
  readonly type: string;
}

export type Declaration =
  | (Named & { readonly kind: 'param'; readonly signature: ParamSignature })
  | (Named & { readonly kind: 'attribute' })
  | (Named & { readonly kind: 'field'; readonly help: string });

export const FIELD_KINDS = ['CellField', 'LevelSet', 'NodeField', 'FaceField', 'EdgeField'] as const;

const TYPES = {
  param: ['f32', 'i32', 'Vec', 'vec3f'],
  attribute: ['f32', 'i32', 'u32', 'Vec', 'Mat', 'vec2f', 'vec3f', 'vec4f', 'mat2x2f', 'mat3x3f'],
  field: FIELD_KINDS as readonly string[],
};
const FORMS = {
  param: '"param strength = 1.0;" or "param centre = Vec(0.5, 0.5, 0);"',
  attribute: '"attribute age: f32;"',
  field: '"field wind;" or "field wind: FaceField;"',
};

export function startsDeclaration(first: Token, second: Token | undefined): boolean {
  return Object.hasOwn(TYPES, first.text) && (second?.kind === 'word' || second?.kind === 'keyword');
}

export function elementType(type: string, dim: Dim): ElementType {
  return type === 'Vec' ? vectorType(dim) : type === 'Mat' ? matrixType(dim) : (type as ElementType);
}

/** Reads `kind name: type = default;`, of which each kind has some parts. */
export function readDeclaration(source: SourceText, tokens: readonly Token[]): Declaration {
  const kind = tokens[0].text as keyof typeof TYPES;
  const { text: name, start } = tokens[1];
  if (tokens[1].kind === 'keyword' || !/^[A-Za-z]\w*$/.test(name) || name in Object.prototype)
    throw source.fault(start, `"${name}" cannot be a name here. Use letters, digits and _, and no word of WGSL's.`);
  let next = 2;
  const takes = (text: string): boolean => tokens[next]?.text === text && ++next > 0;
  const malformed = (): InputError =>
    source.fault(tokens[next]?.start ?? tokens[tokens.length - 1].end, `write this as ${FORMS[kind]}`);
  const expect = (text: string): void => {
    if (!takes(text)) throw malformed();
  };
  const number = (): number => {
    const sign = takes('-') ? -1 : 1;
    if (tokens[next]?.kind !== 'number') throw malformed();
    const { text } = tokens[next++];
    return sign * Number(text.replace(/^0x/i.test(text) ? /[iu]$/ : /[fiu]$/, ''));
  };
  const readType = (): string => {
    const { text = '', start: at = start } = tokens[next++] ?? {};
    if (TYPES[kind].includes(text)) return text;
    throw source.fault(at, `"${name}" cannot be of type "${text}". ${suggest(text, TYPES[kind])}`);
  };
  let type = takes(':') ? readType() : '';
  if (kind === 'attribute' && !type) throw malformed();
  if (kind !== 'param') {
    expect(';');
    return { kind, name, start, type, help: source.commentAfter(tokens[next - 1]) };
  }

  expect('=');
  const numbers: number[] = [];
  if (takes('Vec') || takes('vec3f')) {
    if (type === 'f32' || type === 'i32') throw source.fault(start, `"${name}" is a number, but is given a vector.`);
    type ||= tokens[next - 1].text;
    expect('(');
    if (tokens[next]?.text !== ')')
      do numbers.push(number());
      while (numbers.length < 3 && takes(','));
    expect(')');
  } else numbers.push(number());
  expect(';');
  type ||= 'f32';
  const [x = 0, y = x, z = numbers.length === 2 ? 0 : x] = numbers;
  const signature: ParamSignature = {
    type: type === 'f32' ? 'number' : type === 'i32' ? 'int' : 'vector',
    default: type === 'f32' || type === 'i32' ? x : [x, y, z],
    effect: 'live',
    ...readNotes(source.commentAfter(tokens[next - 1])),
  };
  try {
    resolveParam(name, signature, signature.default, levelNames({}, 0));
  } catch (error) {
    throw error instanceof InputError ? source.fault(start, error.message) : error;
  }
  return { kind, name, start, type, signature };
}

const NUMBER = String.raw`-?\d+(?:\.\d+)?(?:e[-+]?\d+)?`;
const NOTES = new RegExp(String.raw`^(?:\[([^\]]+)\]\s*)?(?:(${NUMBER})?\.\.(${NUMBER})?(?:\s+|$))?(.*)$`);

/** A comment such as `[m/s] 0..10 How fast.`, of which every part may be missing. */
function readNotes(comment: string): Partial<ParamSignature> {
  const [, unit, min, max, help] = NOTES.exec(comment) ?? [];
  return { ...(unit && { unit }), ...(min && { min: Number(min) }), ...(max && { max: Number(max) }), help };
}
