import { InputError } from '../../errors.ts';
import { constantOf } from '../../graph/fragment.ts';
import { knownSignature } from '../../graph/matching.ts';
import { type Graph, own, type ParamDecl, splitLink } from '../../graph/schema.ts';
import type { Catalog } from '../../graph/signature.ts';
import { declarationOf } from '../../graph/targets.ts';

/** The parameter that a study refines. */
export interface Refinement {
  readonly name: string;
  readonly unit?: string;
  /** Coarsest first. */
  readonly values: readonly number[];
  /** It is a length or a step, so smaller is finer. Otherwise it is a count or a rate. */
  readonly isSize: boolean;
}

export interface LevelOptions {
  readonly refine?: string;
  readonly values?: readonly number[];
  /** How many, where no values are given. */
  readonly levels?: number;
}

const USUAL = 'resolution';
const LEAST_LEVELS = 3;
const MOST_LEVELS = 12;
/** Few scenes are recognisable on a coarser grid. */
const COARSEST_GRID = 8;

/** The graph's `resolution`: its own, or else that of the one node that has one. */
export function usualParameter(graph: Graph, catalog: Catalog): string | undefined {
  if (own(graph.params, USUAL)) return USUAL;
  const place = { graph, level: graph, catalog };
  const owners = Object.keys(graph.nodes).filter((id) => own(knownSignature(id, place)?.params, USUAL));
  return owners.length === 1 ? `${owners[0]}.${USUAL}` : undefined;
}

/** Undefined where the declaration does not tell which way is finer. */
function isSize({ type, unit }: ParamDecl): boolean | undefined {
  if (unit === 's' || unit === 'm') return true;
  return type === 'int' || unit === 'Hz' ? false : undefined;
}

export function refinementOf(graph: Graph, catalog: Catalog, options: LevelOptions): Refinement {
  const name = options.refine ?? usualParameter(graph, catalog);
  if (name === undefined)
    throw new InputError(`The graph has no one "${USUAL}". Name the parameter to refine, such as its time step.`);
  const decl = declarationOf(graph, catalog, name);
  if (decl.type !== 'int' && decl.type !== 'number')
    throw new InputError(`"${name}" is not a number, so it cannot be refined. Choose another parameter.`);
  const count = options.values?.length ?? options.levels ?? LEAST_LEVELS;
  if (count < LEAST_LEVELS || count > MOST_LEVELS)
    throw new InputError(`A study takes from ${LEAST_LEVELS} to ${MOST_LEVELS} levels, not ${count}.`);
  const given = options.values ?? usualValues(name, decl, presentValue(graph, name, decl), count);
  if (!given.every((value) => value > 0 && Number.isFinite(value)) || new Set(given).size < count)
    throw new InputError(`The values of "${name}" must be positive numbers that all differ, not ${given.join(', ')}.`);
  const falls = isSize(decl) ?? given[0] > given[count - 1];
  return { name, unit: decl.unit, values: given.toSorted((a, b) => (falls ? b - a : a - b)), isSize: falls };
}

function presentValue(graph: Graph, name: string, decl: ParamDecl): unknown {
  if (name.includes('/')) return undefined;
  const [id, param] = splitLink(name);
  if (!param) return constantOf(graph.params ?? {}, name);
  const value = own(graph.nodes[id].params, param) ?? decl.default;
  return constantOf({ ...graph.params, [name]: { ...decl, default: value } }, name);
}

/** A grid is coarsened from the graph's own while it can be, since that is cheap. Anything else is refined from it. */
function usualValues(name: string, decl: ParamDecl, present: unknown, count: number): number[] {
  const falls = isSize(decl);
  if (falls === undefined || typeof present !== 'number' || present <= 0)
    throw new InputError(`There are no usual levels for "${name}". Give its values, from coarse to fine.`);
  const isGrid = name.split('.').at(-1) === USUAL;
  const room = Math.floor(Math.log2(present / Math.max(COARSEST_GRID, decl.min ?? 0)));
  const coarser = isGrid ? Math.min(Math.max(room, 0), count - 1) : 0;
  const values = Array.from({ length: count }, (_, level) => present * (falls ? 0.5 : 2) ** (level - coarser));
  return decl.type === 'int' ? values.map(Math.round) : values;
}
