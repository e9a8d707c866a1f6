import { WeslStream } from 'wesl';
import { InputError } from '../../src/errors.ts';
import { sentence } from './messages.ts';

export interface Token {
  readonly kind: string;
  readonly text: string;
  readonly start: number;
  readonly end: number;
}

/** What makes a user's statements a function for the parser. Every offset counts it. */
export const OPENING = 'fn f(){';

const CLOSERS: Readonly<Record<string, string>> = { '(': ')', '[': ']', '{': '}' };
const FORBIDDEN: Readonly<Record<string, string>> = {
  '::': 'paths with "::" are not available here. Use attributes, parameters and fields by their plain names.',
  '@': 'attributes with "@" are not available here. The engine writes the bindings and the entry point.',
};

/** A user's code as tokens. Only tokens reach a shader, so comments and white space can confuse nothing. */
export class SourceText {
  readonly tokens: Token[] = [];
  private readonly padded: string;

  constructor(code: string) {
    this.padded = ' '.repeat(OPENING.length) + code.replace(/^\uFEFF/, '');
    const stream = new WeslStream(this.padded);
    try {
      for (let token = stream.nextToken(); token; token = stream.nextToken()) this.tokens.push(token);
    } catch (error) {
      const { span, message } = error as Error & { span?: [number, number] };
      throw this.fault(span?.[0] ?? stream.position(), sentence(message));
    }
    this.checkTokens();
  }

  /** Columns count characters, and a tab is one. */
  place(offset: number): string {
    const lines = this.padded.slice(OPENING.length, Math.max(offset, OPENING.length)).split(/\r\n|\r|\n/);
    return `line ${lines.length}, column ${[...lines[lines.length - 1]].length + 1}`;
  }

  fault(offset: number, message: string): InputError {
    return new InputError(`${this.place(offset)}: ${message}`);
  }

  commentAfter({ end }: Token): string {
    return /^[ \t]*\/\/(.*)/.exec(this.padded.slice(end))?.[1].trim() ?? '';
  }

  /** Some of the tokens, each at its own offset, among spaces. */
  showing(tokens: readonly Token[], opening = ''): string {
    return tokens.reduce((text, token) => text.padEnd(token.start) + token.text, opening);
  }

  /** Balanced brackets are what keeps the statements inside their function. */
  private checkTokens(): void {
    const open: Token[] = [];
    for (const token of this.tokens) {
      const { text, start } = token;
      if (Object.hasOwn(FORBIDDEN, text)) throw this.fault(start, FORBIDDEN[text]);
      if (Object.hasOwn(CLOSERS, text)) open.push(token);
      if (open.length > 60) throw this.fault(start, 'brackets are nested too deeply. Name the inner parts with "let".');
      if (!Object.values(CLOSERS).includes(text)) continue;
      const opener = open.pop();
      if (!opener) throw this.fault(start, `this "${text}" closes nothing.`);
      if (CLOSERS[opener.text] !== text)
        throw this.fault(start, `found "${text}" while the "${opener.text}" at ${this.place(opener.start)} is open.`);
    }
    const unclosed = open.pop();
    if (unclosed) throw this.fault(unclosed.start, `this "${unclosed.text}" is never closed.`);
  }
}
