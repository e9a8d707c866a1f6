import type { Script } from './script.ts';
import { changedBy, childrenOf, descendantsOf, nameOf, type Of, type Syntax } from './syntax.ts';

type Loop = Of<'for' | 'while' | 'loop'>;

const isLoop = (node: Syntax): node is Loop => ['for', 'while', 'loop'].includes(node.kind);

export function loopsOf({ definitions, body }: Script): Loop[] {
  return [...definitions.values(), body].flatMap((part) => descendantsOf(part)).filter(isLoop);
}

/** The most loop passes that one run of `root` can take. It is infinite unless every loop counts to a constant. */
export function mostPasses(script: Script, root: Syntax): number {
  const ofFunctions = new Map<Syntax, number>();
  const passes = (node: Syntax): number => {
    const callee = node.kind === 'ref' && script.bindings.has(node.start) && script.definitions.get(nameOf(node));
    if (callee && callee.kind === 'fn' && !ofFunctions.has(callee)) {
      // Recursion is the compiler's to refuse.
      ofFunctions.set(callee, 0);
      ofFunctions.set(callee, passes(callee));
    }
    const inside = childrenOf(node).reduce((sum, child) => sum + passes(child), 0);
    if (isLoop(node)) return Math.max(1, countOf(script, node)) * (1 + inside);
    return inside + (ofFunctions.get(callee as Syntax) ?? 0);
  };
  return passes(root);
}

/** The passes of `for (var i = A; i < B; i++)`, with A and B constant and a body that leaves `i` alone. */
export function countOf(script: Script, loop: Loop): number {
  if (loop.kind !== 'for') return Infinity;
  const { init, condition, update, body } = loop;
  if (init?.kind !== 'var' || !init.init || condition?.kind !== 'binary-expression') return Infinity;
  const isCounter = (node: Syntax | undefined): boolean =>
    node?.kind === 'ref' && script.bindings.get(node.start) === init.name.start;
  const addsOne =
    update?.kind === 'increment' ||
    (update?.kind === 'assign' && update.op.value === '+=' && constantOf(script, update.rhs) === 1);
  const counts = addsOne && isCounter(changedBy(update)) && isCounter(condition.left);
  if (!counts || descendantsOf(body).some((node) => isCounter(changedBy(node)))) return Infinity;
  const [first, bound] = [constantOf(script, init.init), constantOf(script, condition.right)];
  const extra = { '<': 0, '<=': 1 }[condition.operator.value as string];
  // Beyond 2^24 a float counter stands still, and further on an integer one wraps round.
  return extra !== undefined && Math.abs(first) + Math.abs(bound) < 2 ** 24 ? bound - first + extra : Infinity;
}

/** A whole number, with DIM at its largest; NaN for anything else. */
function constantOf(script: Script, node: Syntax, depth = 0): number {
  if (node.kind === 'literal') return /^\d+[iu]?$/.test(node.value) ? Number.parseInt(node.value, 10) : Number.NaN;
  if (node.kind === 'unary-expression' && node.operator.value === '-' && node.expression.kind === 'literal')
    return -constantOf(script, node.expression);
  if (node.kind !== 'ref' || depth > 8) return Number.NaN;
  const definition = script.bindings.get(node.start);
  if (definition === undefined)
    return nameOf(node) === 'DIM' && !script.declarations.some(({ name }) => name === 'DIM') ? 3 : Number.NaN;
  const constant = script.constants.get(definition);
  return constant?.init ? constantOf(script, constant.init, depth + 1) : Number.NaN;
}
