import { type AbstractElem, type ExpressionElem, firstError, parseSrcModule } from 'wesl';

export type Syntax = AbstractElem & { readonly start: number; readonly end: number };
export type Of<Kind extends Syntax['kind']> = Extract<Syntax, { kind: Kind }>;

/** The declarations of a module. `refuse` makes the error for a fault in its syntax. */
export function parseModule(src: string, refuse: (offset: number, message: string) => Error): Syntax[] {
  const { moduleElem, diagnostics } = parseSrcModule({ modulePath: 'package::code', debugFilePath: 'code', src });
  const error = firstError(diagnostics);
  if (error) throw refuse(error.start, error.message);
  return moduleElem.decls as Syntax[];
}

const PARTS = [
  ...['typeRef', 'templateParams', 'members', 'params', 'returnType', 'init', 'condition', 'selector', 'selectors'],
  ...['lhs', 'target', 'rhs', 'value', 'call', 'function', 'templateArgs', 'arguments', 'expression', 'left', 'right'],
  ...['base', 'access', 'name', 'update', 'body', 'clauses', 'else', 'continuing', 'breakIf'],
];

/** In the order of scope: a declared name comes after its first value. */
export function childrenOf(node: Syntax): Syntax[] {
  return PARTS.flatMap((part) => (node as unknown as Record<string, Syntax | Syntax[] | undefined>)[part] ?? []).filter(
    (child) => child.start !== undefined,
  );
}

export function descendantsOf(node: Syntax, found: Syntax[] = []): Syntax[] {
  found.push(node);
  for (const child of childrenOf(node)) descendantsOf(child, found);
  return found;
}

/** The name that a declaration makes, or that a reference or a type uses. */
export function nameOf(node: Syntax): string {
  if (node.kind === 'ref' || node.kind === 'decl') return node.ident.originalName;
  if (node.kind === 'type') return node.name.originalName;
  if (node.kind === 'typeDecl') return nameOf(node.decl);
  return 'name' in node && typeof node.name === 'object' ? nameOf(node.name as Syntax) : '';
}

/** The variable that `a.b[c]` is part of. */
export function rootOf(expression: ExpressionElem): ExpressionElem {
  if ('base' in expression) return rootOf(expression.base);
  return 'expression' in expression ? rootOf(expression.expression) : expression;
}

/** The variable that a statement sets, or that an expression takes the address of. */
export function changedBy(node: Syntax): ExpressionElem | undefined {
  if (node.kind === 'assign') return node.lhs.kind === 'phony' ? undefined : rootOf(node.lhs);
  if (node.kind === 'increment' || node.kind === 'decrement') return rootOf(node.target);
  return node.kind === 'unary-expression' && node.operator.value === '&' ? rootOf(node.expression) : undefined;
}
