import { Data } from './data.ts';

/** A value on a wire: a tree of plain objects whose leaves are Data. Zones and the state handle any such tree. */
export interface Wire {
  readonly kind: string;
  readonly unit?: string;
  readonly domain?: { readonly description: string };
}

export interface WireDefinition<T extends Wire = Wire> {
  readonly kind: T['kind'];
  /** Its attributes or capabilities, which a socket's `needs` is checked against. */
  offers?(value: T): string[];
  /** What is left of it after a zone's boundary. Left out for wires that hold code, which cannot cross one. */
  carried?(value: T): T;
}

const definitions = new Map<string, WireDefinition>();

export function defineWire<T extends Wire>(definition: WireDefinition<T>): WireDefinition<T> {
  definitions.set(definition.kind, definition as WireDefinition);
  return definition;
}

export function definitionOf(value: Wire): WireDefinition {
  return definitions.get(value.kind) ?? { kind: value.kind };
}

/** For wires that cross a zone's boundary unchanged. */
export const whole = <T>(value: T): T => value;

function isBranch(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && Object.getPrototypeOf(value) === Object.prototype;
}

/** Replaces each Data in a tree. Parts that hold none keep their identity. */
export function mapLeaves<T>(tree: T, replace: (leaf: Data, path: string) => Data, path = ''): T {
  if (tree instanceof Data) return replace(tree, path) as T;
  if (!isBranch(tree)) return tree;
  const entries = Object.entries(tree).map(
    ([key, child]) => [key, mapLeaves(child, replace, path ? `${path}.${key}` : key)] as const,
  );
  return entries.every(([key, child]) => child === tree[key]) ? tree : (Object.fromEntries(entries) as T);
}

export function leavesOf(tree: unknown): Map<string, Data> {
  const leaves = new Map<string, Data>();
  mapLeaves(tree, (leaf, path) => {
    leaves.set(path, leaf);
    return leaf;
  });
  return leaves;
}

/** `tree`, with the leaves that only `other` has filled in by `make`. */
export function widen<T>(tree: T, other: unknown, make: (like: Data) => Data): T {
  if (tree === undefined) return (leavesOf(other).size ? mapLeaves(other, make) : tree) as T;
  if (!isBranch(tree) || !isBranch(other)) return tree;
  const had = (key: string): unknown => (Object.hasOwn(tree, key) ? tree[key] : undefined);
  const widened = Object.keys(other).map((key) => [key, widen(had(key), other[key], make)] as const);
  const changed = widened.filter(([key, child]) => child !== had(key));
  return changed.length ? { ...tree, ...Object.fromEntries(changed) } : tree;
}
