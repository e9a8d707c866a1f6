// Forward-mode automatic differentiation, from WGSL to WGSL. Its result can be differentiated again.
import { own } from '../../src/graph/schema.ts';
import {
  CONSTRUCTOR,
  type Dual,
  EXPANSIONS,
  FLAT,
  FUNCTION_RULES,
  OPERATOR_RULES,
  tangentOf,
} from './derivative-rules.ts';
import { descendantsOf, nameOf, type Of, parseModule, rootOf, type Syntax } from './syntax.ts';

export interface Task {
  /** A module. Functions that return a value must set no global variable. */
  readonly source: string;
  /** Put before a variable's name, it names the tangent. */
  readonly prefix: string;
  /** The global variables that have tangents. The caller declares those. */
  readonly globals: readonly string[];
  refuse(offset: number, message: string): Error;
}

/**
 * A function for the derivative of `entry` in its first parameter, and the functions that it needs, to be added to the
 * source. It takes the entry's parameters and then the direction.
 */
export function differentiate(task: Task, entry: string): { name: string; source: string } {
  const module = new Module(task);
  const name = module.derivative(module.functions.get(entry) as Of<'fn'>, [0]) as string;
  return { name, source: module.added.join('\n') };
}

class Module {
  readonly functions = new Map<string, Of<'fn'>>();
  readonly added: string[] = [];
  private readonly made = new Map<string, string | undefined>();
  private readonly making = new Set<Of<'fn'>>();

  constructor(readonly task: Task) {
    for (const item of parseModule(task.source, task.refuse))
      if (item.kind === 'fn') this.functions.set(nameOf(item), item);
  }

  /** The name of the derivative when the parameters at `varying` have tangents; undefined if it is zero. */
  derivative(original: Of<'fn'>, varying: readonly number[]): string | undefined {
    const { prefix, source, refuse } = this.task;
    const name = `${prefix}by${varying.join('_')}_${nameOf(original)}`;
    if (this.made.has(name) || !(varying.length || this.readsGlobals(original))) return this.made.get(name);
    if (this.making.has(original)) throw refuse(original.name.start, 'a function cannot call itself. Use a loop.');
    const pointer = descendantsOf(original).find(
      (node) => node.kind === 'unary-expression' && node.operator.value === '&',
    );
    if (pointer) throw refuse(pointer.start, 'the engine cannot differentiate through a pointer. Return the value.');
    this.making.add(original);
    const text = ({ start, end }: Syntax): string => source.slice(start, end);
    const names = [...this.task.globals, ...varying.map((index) => nameOf(original.params[index]))];
    const body = new Body(
      this,
      new Map(names.map((one) => [one, { value: one, tangent: prefix + one }])),
      original.body,
    );
    const params = [...original.params.map(text), ...varying.map((index) => prefix + text(original.params[index]))];
    const { returnType } = original;
    const isZero = returnType && !body.returnsTangent;
    if (!isZero) this.added.push(`fn ${name}(${params}) ${returnType ? `-> ${text(returnType)}` : ''} ${body.code}`);
    this.making.delete(original);
    this.made.set(name, isZero ? undefined : name);
    return this.made.get(name);
  }

  private readsGlobals(root: Of<'fn'>): boolean {
    const names = new Set([nameOf(root)]);
    for (const name of names) {
      const callee = this.functions.get(name);
      for (const node of callee ? descendantsOf(callee) : []) if (node.kind === 'ref') names.add(nameOf(node));
    }
    return this.task.globals.some((global) => names.has(global));
  }
}

/** A variable in scope. `declared` is the offset of a `var`, which a later assignment may give a tangent. */
type Scope = Map<string, Dual & { declared?: number }>;

const FORMULA = 'const formula = ';

/** One function's body, with each statement that has a tangent preceded by that tangent's. */
class Body {
  code: string;
  returnsTangent = false;
  private readonly varying = new Set<number>();
  private lines: string[] = [];
  private temporaries = 0;

  constructor(
    private readonly module: Module,
    scope: Scope,
    block: Of<'block'>,
  ) {
    // A variable is known to need a tangent only at an assignment, after its declaration has been written.
    let known: number;
    do {
      known = this.varying.size;
      this.lines = [];
      this.statement(block, scope);
    } while (this.varying.size > known);
    this.code = this.lines.join('\n');
  }

  private text(node: Syntax, end = node.end): string {
    return this.module.task.source.slice(node.start, end);
  }

  private statement(node: Syntax, scope: Scope): void {
    const { lines } = this;
    switch (node.kind) {
      case 'block': {
        const inner = new Map(scope);
        lines.push('{');
        for (const child of node.body) this.statement(child, inner);
        lines.push('}');
        return;
      }
      case 'if':
        // The text of a chained "if" starts at its "else".
        lines.push(this.text(node, node.body.start));
        this.statement(node.body, scope);
        if (node.else?.kind === 'block') lines.push('else');
        if (node.else) this.statement(node.else, scope);
        return;
      case 'switch':
        lines.push(`switch ${this.text(node.selector)} {`);
        for (const clause of node.clauses) {
          lines.push(this.text(clause, clause.body.start));
          this.statement(clause.body, scope);
        }
        lines.push('}');
        return;
      case 'for': {
        // Loops here count between constants, so their headers have no tangents.
        const counter = nameOf(node.init as Syntax);
        lines.push(this.text(node, node.body.start));
        this.statement(node.body, new Map(scope).set(counter, { value: counter }));
        return;
      }
      case 'let':
      case 'var':
      case 'const':
        this.declaration(node, scope);
        return;
      case 'assign':
        this.assignment(node, scope);
        return;
      case 'call': {
        const callee = this.module.functions.get(nameOf(node.call.function));
        const both = callee && !callee.returnType && !callee.params.length && this.module.derivative(callee, []);
        lines.push(both ? `${both}();` : `${this.text(node.call)};`);
        return;
      }
      case 'return': {
        const result = node.value && this.expression(node.value, scope);
        this.returnsTangent ||= result?.tangent !== undefined;
        lines.push(`return ${result ? tangentOf(result) : ''};`);
        return;
      }
      default:
        lines.push(this.text(node));
    }
  }

  private declaration(node: Of<'let' | 'var' | 'const'>, scope: Scope): void {
    const name = nameOf(node);
    const { prefix } = this.module.task;
    const first = node.init && this.expression(node.init, scope);
    const varies = first?.tangent !== undefined || this.varying.has(node.start);
    const type = node.name.typeRef ? `: ${this.text(node.name.typeRef)}` : '';
    if (varies) {
      const start = first && (first.tangent || !type) ? `= ${first.tangent ?? this.zeroLike(node.init as Syntax)}` : '';
      this.lines.push(`${node.kind} ${prefix}${name}${type} ${start};`);
    }
    this.lines.push(`${node.kind} ${name}${type} ${first ? `= ${first.value}` : ''};`);
    scope.set(name, { value: name, tangent: varies ? prefix + name : undefined, declared: node.start });
  }

  /** A zero of exactly the type of a constant expression. An array cannot be multiplied. */
  private zeroLike(node: Syntax): string {
    if (node.kind !== 'call-expression' || nameOf(node.function) !== 'array') return `(${this.text(node)}) * 0`;
    return `${this.text(node.function)}(${node.arguments.map((argument) => this.zeroLike(argument))})`;
  }

  private assignment(node: Of<'assign'>, scope: Scope): void {
    if (node.lhs.kind === 'phony') return;
    const target = this.expression(node.lhs, scope);
    const given = this.expression(node.rhs, scope);
    if (!target.tangent) {
      const declared = scope.get(nameOf(rootOf(node.lhs)))?.declared;
      if (given.tangent && declared !== undefined) this.varying.add(declared);
      this.lines.push(`${target.value} ${node.op.value} ${given.value};`);
      return;
    }
    const operator = node.op.value.slice(0, -1);
    const result = operator ? this.operation(operator, target, given, node.op.span[0]) : given;
    this.lines.push(
      `${target.tangent} = ${result.tangent ?? this.zeroLike(node.rhs)}; ${target.value} = ${result.value};`,
    );
  }

  /** `source` is the text that the node was parsed from. The result's parts can stand as operands. */
  private expression(node: Syntax, scope: Scope, source = this.module.task.source): Dual {
    const text = ({ start, end }: Syntax): string => source.slice(start, end);
    const of = (part: Syntax): Dual => this.expression(part, scope, source);
    const mapped = ({ value, tangent }: Dual, change: (text: string) => string): Dual => ({
      value: change(value),
      tangent: tangent && change(tangent),
    });
    switch (node.kind) {
      case 'ref':
        return scope.get(nameOf(node)) ?? { value: text(node) };
      case 'parenthesized-expression':
        return of(node.expression);
      case 'component-member-expression':
        return mapped(of(node.base), (base) => `${base}.${node.access.name}`);
      case 'component-expression':
        return mapped(of(node.base), (base) => `${base}[${text(node.access)}]`);
      case 'unary-expression':
        return node.operator.value === '-'
          ? mapped(of(node.expression), (x) => `(-${x})`)
          : { value: `(${text(node)})` };
      case 'binary-expression':
        if (!'+-*/%'.includes(node.operator.value)) return { value: `(${text(node)})` };
        return this.operation(node.operator.value, of(node.left), of(node.right), node.operator.span[0]);
      case 'call-expression': {
        const name = text(node.function).replaceAll(' ', '');
        const isPlain = FLAT.test(name) && source === this.module.task.source;
        return isPlain ? { value: text(node) } : this.call(name, node.arguments.map(of), node.start);
      }
      default:
        return { value: text(node) };
    }
  }

  private operation(operator: string, a: Dual, b: Dual, at: number): Dual {
    const value = `(${a.value} ${operator} ${b.value})`;
    if (!a.tangent && !b.tangent) return { value };
    const rule = own(OPERATOR_RULES, operator);
    if (!rule) throw this.unsupported(operator, at);
    return this.named(value, (result) => rule(result, a, b));
  }

  private call(name: string, operands: readonly Dual[], at: number): Dual {
    const values = operands.map(({ value }) => value);
    const value = `${name}(${values})`;
    const varying = operands.flatMap(({ tangent }, index) => (tangent ? [index] : []));
    const callee = this.module.functions.get(name);
    if (callee) {
      // A call that does not fit is the compiler's to refuse.
      const derived = callee.params.length === operands.length && this.module.derivative(callee, varying);
      const tangents = varying.map((index) => operands[index].tangent);
      return derived ? this.named(value, () => `${derived}(${[...values, ...tangents]})`) : { value };
    }
    if (varying.length === 0 || FLAT.test(name)) return { value };
    if (CONSTRUCTOR.test(name)) return this.named(value, () => `${name}(${operands.map(tangentOf)})`);
    const key = `${name}/${operands.length}`;
    const [rule, formula] = [own(FUNCTION_RULES, key), own(EXPANSIONS, key)];
    if (rule) return this.named(value, (result) => rule(result, ...operands));
    if (!formula) {
      const other = Object.keys({ ...FUNCTION_RULES, ...EXPANSIONS }).find((known) => known.startsWith(`${name}/`));
      throw other
        ? this.module.task.refuse(at, `"${name}" takes ${other.at(-1)}, not ${operands.length}, arguments.`)
        : this.unsupported(name, at);
    }
    const source = `${FORMULA}${formula};`;
    const [{ init }] = parseModule(source, this.module.task.refuse) as Of<'const'>[];
    return this.expression(init as Syntax, new Map(operands.map((operand, index) => ['abc'[index], operand])), source);
  }

  /** Holds a value and its tangent in temporaries, so that the rules' repeated operands do not multiply the text. */
  private named(value: string, tangent: (result: string) => string): Dual {
    const { prefix } = this.module.task;
    const name = `${prefix}value${this.temporaries++}`;
    const slope = `${prefix}slope${this.temporaries++}`;
    this.lines.push(`let ${name} = ${value}; let ${slope} = ${tangent(name)};`);
    return { value: name, tangent: slope };
  }

  private unsupported(name: string, at: number): Error {
    const remedy = 'Write it with arithmetic and the functions that the manual lists.';
    return this.module.task.refuse(at, `the engine cannot differentiate "${name}". ${remedy}`);
  }
}
