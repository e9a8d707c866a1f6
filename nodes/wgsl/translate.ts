import { stdWgsl } from 'wesl';
import type { Dim } from '../../src/data/data.ts';
import { type InputError, suggest } from '../../src/errors.ts';
import type { UserSource } from '../../src/eval/record/user-source.ts';
import { loopsOf } from './loops.ts';
import { sentence } from './messages.ts';
import type { Script, Use } from './script.ts';
import type { Token } from './text.ts';

export interface Variable {
  readonly type: string;
  /** What it is, if the code may not set it: "a parameter". */
  readonly fixed?: string;
}

/** The names that a node offers to its code. Functions are given by their parameter list and result. */
export interface Offered {
  readonly variables: ReadonlyMap<string, Variable>;
  readonly functions: ReadonlyMap<string, string>;
  /** What to do about a name that is not offered. */
  remedy(use: Use): string | undefined;
}

/** From kernels/lib/space.wesl. */
const SPACE_FUNCTIONS: Readonly<Record<string, string>> = {
  along: '(axis: i32) -> IVec',
  from_3d: '(v: vec3f) -> Vec',
  to_3d: '(v: Vec) -> vec3f',
  product: '(v: Vec) -> f32',
};
const SPACE = ['DIM', 'Vec', 'IVec', 'Mat', ...Object.keys(SPACE_FUNCTIONS)];
const PI = 'const PI = 3.141592653589793;';

export const PRELUDE = `import package::lib::space::{${SPACE.join(', ')}};\n${PI}`;

/** Prefixes keep a user's names apart from the engine's and WGSL's, and an offered function from a variable. */
export const userName = (name: string): string => `user_${name}`;
export const offeredName = (name: string): string => `given_${name}`;
export const functionName = (name: string): string => `call_${name}`;
const unprefixed = (message: string): string => message.replace(/(?<![\p{L}\d_])(?:user|given|call)_/gu, '');

/** A token of the result, and the offset in the user's text that it stands for. */
export type Piece = Pick<Token, 'text' | 'start'>;

interface Options {
  /** Each pass of a loop first asks `out_of_passes()`, which the caller defines. */
  readonly guarded?: boolean;
  readonly rewrite?: (pieces: Piece[]) => Piece[];
}

/** A user's code as WGSL: each offered variable that it uses is a private one, and its statements are `statements()`. */
export class Translation {
  /** The offered variables that the code mentions. */
  readonly used = new Map<string, Variable>();
  private readonly renamed = new Map<number, string>();
  private readonly pieces: Piece[];

  constructor(
    private readonly script: Script,
    private readonly offered: Offered,
    { guarded, rewrite = (pieces) => pieces }: Options = {},
  ) {
    for (const use of script.uses) this.admit(use);
    const guards = new Set(guarded ? loopsOf(script).map(({ body }) => body.start) : []);
    const translate = ({ text, start }: Token): Piece => {
      if (guards.has(start)) return { text: '{ if out_of_passes() { break; }', start };
      return { text: script.bindings.has(start) ? userName(text) : (this.renamed.get(start) ?? text), start };
    };
    const end = script.statementTokens.at(-1)?.start ?? 0;
    this.pieces = rewrite([
      ...script.definitionTokens.map(translate),
      { text: 'fn statements() {', start: script.statementTokens[0]?.start ?? 0 },
      ...script.statementTokens.map(translate),
      { text: '}', start: end },
    ]);
  }

  get variables(): string {
    return [...this.used].map(([name, { type }]) => `var<private> ${offeredName(name)}: ${type};`).join(' ');
  }

  get code(): string {
    return this.pieces.map(({ text }) => text).join(' ');
  }

  /** An error about the token at an offset in `code`. */
  fault(offset: number, message: string): InputError {
    let end = 0;
    const piece = this.pieces.find(({ text }) => {
      end += text.length + 1;
      return offset < end;
    });
    return this.script.source.fault(piece?.start ?? 0, unprefixed(message));
  }

  /** The code with stubs for all that it calls, a token to a line, so that a compiler's line names the token. */
  standalone(dim: Dim): UserSource {
    const stub = (name: string, form: string): string => `fn ${name}${form} { return ${form.split('-> ')[1]}(); }`;
    const stubs = [
      `const DIM = ${dim}; alias Vec = vec${dim}f; alias IVec = vec${dim}i; alias Mat = mat${dim}x${dim}f; ${PI}`,
      ...Object.entries(SPACE_FUNCTIONS).map(([name, form]) => stub(name, form)),
      ...[...this.offered.functions].map(([name, form]) => stub(functionName(name), form)),
      stub('out_of_passes', '() -> bool'),
      this.variables,
    ];
    return {
      wgsl: [...this.pieces.map(({ text }) => text), ...stubs].join('\n'),
      explain: (message, line) => {
        const plain = sentence(unprefixed(message));
        const piece = this.pieces[line - 1];
        return piece ? `${this.script.source.place(piece.start)}: ${plain}` : plain;
      },
    };
  }

  private admit(use: Use): void {
    const { name, start, called, assigned } = use;
    const { source } = this.script;
    const { variables, functions } = this.offered;
    const variable = called ? undefined : variables.get(name);
    if (variable) {
      if (assigned && variable.fixed)
        throw source.fault(start, `"${name}" is ${variable.fixed}, and cannot be set. Copy it into a "var".`);
      this.used.set(name, variable);
      this.renamed.set(start, offeredName(name));
    } else if (functions.has(name)) this.renamed.set(start, functionName(name));
    else if (assigned || !(stdWgsl(name) || SPACE.includes(name) || name === 'PI')) {
      const words = source.tokens.filter((token) => this.script.bindings.has(token.start)).map(({ text }) => text);
      const known = [...(called ? [...functions.keys(), ...SPACE, ...COMMON] : variables.keys()), ...words];
      const hint = suggest(
        name,
        [...new Set(known)].filter((other) => other !== name),
      );
      const remedy = this.offered.remedy(use);
      const advice = words.includes(name) ? 'Its declaration is not in scope here.' : hint;
      // A remedy for "dt" says all: it is no misspelling.
      const parts = name === 'dt' && remedy ? [remedy] : [advice, remedy ?? ''];
      throw source.fault(start, `"${name}" is not known. ${parts.join(' ').trim()}`);
    }
  }
}

const COMMON = 'abs clamp cos cross dot exp length log max min mix normalize pow select sin sqrt transpose'.split(' ');
