import { InputError } from '../errors.ts';
import { namesIn } from './expression.ts';
import { isFormula } from './params.ts';
import { type Graph, type GraphNode, type Level, own, type ParamValue } from './schema.ts';
import { type Catalog, groupOf, type ParamSignature, type Place, type Signature, signatureOf } from './signature.ts';

/** The top of a graph and its own groups, by group name. The top's name is empty. */
export function levelsOf(graph: Graph): [name: string, level: Level][] {
  return [['', graph], ...Object.entries(graph.groups ?? {})];
}

/** A node's signature. If its own settings are at fault, that of its type; if it is unknown, none. */
export function declaredSignature(id: string, place: Place): Signature | undefined {
  try {
    return signatureOf(id, place);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return place.catalog.nodes.get(own(place.level.nodes, id)?.type ?? '');
  }
}

export interface StoredParam {
  /** The name of its level. */
  readonly level: string;
  /** Its node. An exposed parameter has none. */
  readonly id?: string;
  readonly name: string;
  readonly decl: ParamSignature;
  readonly value: ParamValue;
}

/** Each value in a graph whose declaration is known. */
export function storedParams(graph: Graph, catalog: Catalog): StoredParam[] {
  return levelsOf(graph).flatMap(([name, level]) => [
    ...Object.entries(level.params ?? {}).map(([key, decl]) => ({ level: name, name: key, decl, value: decl.default })),
    ...Object.entries(level.nodes).flatMap(([id, node]) => {
      const declared = declaredSignature(id, { graph, level, catalog })?.params;
      return Object.entries(node.params ?? {}).flatMap(([key, value]) => {
        const decl = own(declared, key);
        return decl ? { level: name, id, name: key, decl, value } : [];
      });
    }),
  ]);
}

/** The exposed parameters that a value reads. */
export function namesRead(value: ParamValue | undefined): string[] {
  if (value === undefined || !isFormula(value)) return [];
  return 'param' in value ? [value.param] : 'expr' in value ? namesIn(value.expr) : [];
}

/** Whether a change to a level's exposed parameter reaches one that must be known when the graph compiles. */
export function isStructural(place: Place, name: string, seen = new Set<unknown>()): boolean {
  const decl = own(place.level.params, name);
  if (!decl || seen.has(decl)) return false;
  seen.add(decl);
  if (['choice', 'text', 'file'].includes(decl.type)) return true;
  const reads = (value: ParamValue | undefined): boolean => namesRead(value).includes(name);
  const passesOn = ([id, node]: [string, GraphNode]): boolean =>
    reads(node.bypass) ||
    Object.entries(node.params ?? {}).some(([key, value]) => reads(value) && isStructuralAt(place, id, key, seen));
  return (
    Object.entries(place.level.nodes).some(passesOn) ||
    Object.entries(place.level.params ?? {}).some(
      ([key, other]) => reads(other.default) && isStructural(place, key, seen),
    )
  );
}

/** The same for a node's parameter. */
export function isStructuralAt(place: Place, id: string, name: string, seen = new Set<unknown>()): boolean {
  const { graph, level, catalog } = place;
  const decl = own(declaredSignature(id, place)?.params, name);
  const node = level.nodes[id];
  if (!decl || !['group', 'function'].includes(node.type)) return decl?.effect === 'structural';
  return isStructural({ graph, catalog, level: groupOf(node, graph, catalog) }, name, seen);
}
