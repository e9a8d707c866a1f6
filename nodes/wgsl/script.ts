import { type Declaration, readDeclaration, startsDeclaration } from './declarations.ts';
import { sentence } from './messages.ts';
import { changedBy, childrenOf, descendantsOf, nameOf, type Of, parseModule, type Syntax } from './syntax.ts';
import { OPENING, SourceText, type Token } from './text.ts';

/** One mention of a name that the code does not define: an attribute, a parameter, a built-in. */
export interface Use {
  readonly name: string;
  readonly start: number;
  readonly called: boolean;
  readonly assigned: boolean;
}

/** A user's code, parsed: declarations, module-level definitions, and the loose statements between them. */
export class Script {
  readonly source: SourceText;
  readonly declarations: Declaration[] = [];
  readonly definitionTokens: Token[] = [];
  readonly statementTokens: Token[] = [];
  readonly definitions: ReadonlyMap<string, Syntax>;
  readonly body: Of<'block'>;
  readonly uses: Use[] = [];
  /** By the offset of each mention of a name that the code defines, the offset of its definition. */
  readonly bindings = new Map<number, number>();
  /** By the offset of their names. */
  readonly constants = new Map<number, Of<'const'>>();

  constructor(code: string) {
    const source = new SourceText(code);
    this.source = source;
    this.sortTokens();
    const parse = (text: string): Syntax[] =>
      parseModule(text, (offset, message) => source.fault(offset, sentence(message)));
    const definitions = parse(source.showing(this.definitionTokens));
    this.body = (parse(`${source.showing(this.statementTokens, OPENING)}}`)[0] as Of<'fn'>).body;
    this.definitions = new Map(definitions.map((definition) => [nameOf(definition), definition]));

    const globals = new Map<string, number>();
    const named = definitions.map((definition) => ({ name: nameOf(definition), start: startOfName(definition) }));
    for (const { name, start } of [...this.declarations, ...named].sort((a, b) => a.start - b.start)) {
      const first = globals.get(name);
      if (first) throw source.fault(start, `"${name}" is already declared at ${source.place(first)}. Rename one.`);
      globals.set(name, start);
    }
    const scope = new Map(named.map(({ name, start }) => [name, start]));
    for (const part of [...definitions, this.body]) this.resolve(part, scope);
    this.uses.sort((a, b) => a.start - b.start);
  }

  declared<Kind extends Declaration['kind']>(kind: Kind): Extract<Declaration, { kind: Kind }>[] {
    return this.declarations.filter((item): item is Extract<Declaration, { kind: Kind }> => item.kind === kind);
  }

  reads(name: string): boolean {
    return this.uses.some((use) => use.name === name && !use.called);
  }

  calls(name: string): boolean {
    return this.uses.some((use) => use.name === name && use.called);
  }

  assigns(name: string): boolean {
    return this.uses.some((use) => use.name === name && use.assigned);
  }

  /** Whether the statements surely set all of a variable before anything reads it. */
  overwrites(name: string): boolean {
    const within = ({ start, end }: Syntax): Use[] =>
      this.uses.filter((use) => use.name === name && use.start >= start && use.start < end);
    if ([...this.definitions.values()].some((definition) => within(definition).length)) return false;
    const first = this.body.body.find(
      (statement) => within(statement).length || descendantsOf(statement).some(({ kind }) => kind === 'return'),
    );
    const setsWhole = first?.kind === 'assign' && first.op.value === '=' && first.lhs.kind === 'ref';
    return setsWhole && within(first).length === 1 && within(first)[0].start === first.start;
  }

  private sortTokens(): void {
    const { tokens } = this.source;
    for (let first = 0; first < tokens.length; ) {
      const { text } = tokens[first];
      const isDeclaration = startsDeclaration(tokens[first], tokens[first + 1]);
      let last = first;
      for (let depth = 0; last < tokens.length - 1; last++) {
        depth += Number('([{'.includes(tokens[last].text)) - Number(')]}'.includes(tokens[last].text));
        if (depth === 0 && ';}'.includes(tokens[last].text)) break;
      }
      const item = tokens.slice(first, last + 1);
      if (isDeclaration) this.declarations.push(readDeclaration(this.source, item));
      else if (['fn', 'struct', 'const', 'alias'].includes(text)) this.definitionTokens.push(...item);
      else this.statementTokens.push(...item);
      first = last + 1;
    }
  }

  private resolve(root: Syntax, globals: ReadonlyMap<string, number>): void {
    const all = descendantsOf(root);
    const assigned = new Set<unknown>(all.map(changedBy));
    const called = new Set<unknown>(all.map((node) => node.kind === 'call-expression' && node.function));
    const visit = (node: Syntax, outer: Map<string, number>, sharesScope = false): void => {
      const opens = !sharesScope && ['block', 'for', 'loop', 'fn', 'continuing'].includes(node.kind);
      const scope = opens ? new Map(outer) : outer;
      const { kind, start } = node;
      if (kind === 'ref' || kind === 'type') {
        const [name, definition] = [nameOf(node), scope.get(nameOf(node))];
        if (definition !== undefined) this.bindings.set(start, definition);
        else this.uses.push({ name, start, called: kind === 'type' || called.has(node), assigned: assigned.has(node) });
      }
      // A loop's "continuing" sees the names of its body, and "break if" those of the "continuing".
      for (const child of childrenOf(node)) visit(child, scope, kind === 'loop' || kind === 'continuing');
      if (node.kind === 'const') this.constants.set(node.name.start, node);
      if (kind === 'typeDecl') scope.set(nameOf(node), start);
      if (kind === 'typeDecl' || kind === 'decl') this.bindings.set(start, start);
    };
    visit(root, new Map(globals));
  }
}

function startOfName(definition: Syntax): number {
  return (definition as Of<'fn' | 'const'>).name.start;
}

const CACHED = 256;
const scripts = new Map<string, Script>();

/** Signatures are asked for at every link, so recent parses are kept. */
export function scriptOf(code: string): Script {
  const script = scripts.get(code) ?? new Script(code);
  scripts.delete(code);
  scripts.set(code, script);
  if (scripts.size > CACHED) scripts.delete(scripts.keys().next().value as string);
  return script;
}
