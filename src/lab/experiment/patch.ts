import { produce } from 'immer';
import { InputError } from '../../errors.ts';
import { type Graph, own, RUN_PARTS } from '../../graph/schema.ts';

/** Its path is the keys that lead to a value in the graph's JSON. */
export type Change = { readonly set: readonly string[]; readonly to: unknown } | { readonly remove: readonly string[] };

type Tree = Record<string, unknown>;

/** Their order is the order of the work, which can show in the last bit. */
const ORDERED = new Set(['nodes', 'inputs', 'params', 'outputs']);

const isTree = (value: unknown): value is Tree => typeof value === 'object' && value !== null && !Array.isArray(value);
const keysOf = (tree: Tree): string[] => Object.keys(tree).filter((key) => tree[key] !== undefined);
const runParts = (graph: Graph): Tree => Object.fromEntries(RUN_PARTS.map((part) => [part, graph[part]]));

export const pathOf = (change: Change): readonly string[] => ('set' in change ? change.set : change.remove);

/** What turns one graph into another, as far as a run can tell. */
export function changesBetween(before: Graph, after: Graph): Change[] {
  return compare(runParts(before), runParts(after), []);
}

function compare(before: unknown, after: unknown, path: readonly string[]): Change[] {
  if (before === after) return [];
  if (!isTree(before) || !isTree(after))
    return JSON.stringify(before) === JSON.stringify(after) ? [] : [{ set: path, to: after }];
  const [had, has] = [keysOf(before), keysOf(after)];
  const staying = new Set(ORDERED.has(path.at(-1) ?? '') ? inPlace(had, has) : has.filter((key) => had.includes(key)));
  return [
    ...had.filter((key) => !staying.has(key)).map((key) => ({ remove: [...path, key] })),
    ...has.flatMap((key) => compare(staying.has(key) ? before[key] : undefined, after[key], [...path, key])),
  ];
}

/** The keys that need not move. A key that is set anew comes last. */
function inPlace(had: readonly string[], has: readonly string[]): readonly string[] {
  const places = new Map(had.map((key, index) => [key, index]));
  const placeOf = (index: number): number => places.get(has[index]) ?? -1;
  const first = has.findIndex((_, index) => placeOf(index) <= placeOf(index - 1));
  return first < 0 ? has : has.slice(0, first);
}

/** The result shares all that is unchanged, and may be no valid graph. */
export function withChanges(graph: Graph, changes: readonly Change[]): Graph {
  return produce(graph as Tree, (draft) => {
    for (const change of changes) apply(draft, change);
  }) as Graph;
}

function apply(graph: Tree, change: Change): void {
  const path = pathOf(change);
  const refusal = (fault: string): InputError => new InputError(`it changes ${JSON.stringify(path)}, ${fault}.`);
  if (!RUN_PARTS.some((part) => part === path[0])) throw refusal(`but a path starts with ${RUN_PARTS.join(' or ')}`);
  if (path.includes('__proto__')) throw refusal('but "__proto__" cannot be a name');
  const key = path[path.length - 1];
  const parent = path.slice(0, -1).reduce<unknown>((tree, name) => isTree(tree) && own(tree, name), graph);
  if (!isTree(parent) || ('remove' in change && own(parent, key) === undefined))
    throw refusal('which the graph does not have by then. Mend the path, or remove the change');
  if ('set' in change) parent[key] = structuredClone(change.to);
  else delete parent[key];
}
