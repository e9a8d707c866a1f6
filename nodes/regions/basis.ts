// A polynomial velocity in each region, and the ways between it and the region's faces.
// Moments and monomial coefficients are stacks of one column, ordered by monomial and then by component.
import { Code, constant } from '../../src/data/code.ts';
import type { Data, Dim } from '../../src/data/data.ts';
import type { Domain } from '../../src/data/domain.ts';
import type { Table } from '../../src/data/particles.ts';
import { defineWire } from '../../src/data/wire.ts';
import { socket } from '../../src/eval/node.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import { definePortrait } from '../output/portraits.ts';
import type { FaceLists } from './faces.ts';
import { sumPiecesFlat } from './lists.ts';
import { type Column, monomials, type Polynomial, powersOf, productOf, sumOf } from './polynomials.ts';
import { labelsOf, type Regions } from './regions.ts';
import { entriesOf, fromRecipe, type Recipe, type Stack, stackOf, times, transposed } from './stacks.ts';

export interface Frame {
  readonly domain: Domain;
  readonly degree: number;
  /** The fields that a region's velocity is made of, the same for all. */
  readonly columns: readonly Column[];
  /** A site of each region, near its middle. */
  readonly centres: Data;
}

export interface RegionBasis extends Frame, Table {
  readonly kind: 'RegionBasis';
  readonly divergenceFree: boolean;
  /** Without those that went back to the grid, whose rows stay, unused. */
  readonly regions: Regions;
  /** A u32 for each row: 1 if its region is in use. */
  readonly kept: Data;
  /** Also of the regions that went back to the grid. */
  readonly faces: FaceLists;
  /** The monomial coefficients of each column. */
  readonly expansion: Stack;
  /** The sums over a region's faces of each column times each: its mass matrix, at one unit of mass a face. */
  readonly mass: Stack;
  /** Mixtures of the columns that make that matrix the identity. It is zero in unused rows. */
  readonly mixtures: Stack;
  /** Their monomial coefficients. */
  readonly modes: Stack;
}

export const RegionBasisWire = defineWire<RegionBasis>({ kind: 'RegionBasis' });
export const basisInput = socket(RegionBasisWire, 'From Region Basis.');

definePortrait(RegionBasisWire, ({ regions }, { recorder }) => ({ contents: { labels: labelsOf(recorder, regions) } }));

export const POLYNOMIAL_PAPER = 'Panuelos, Variational Stokes with Polynomial Reduced Fluid Model, 2021';

const module = 'regions/moments';

/** The arguments `monomials`, which has `at(offset)`, and `size`, the number of a velocity's coefficients. */
export function monomialsCode(dim: Dim, degree: number): Code['args'] {
  const terms = monomials(dim, degree).map(
    (key) =>
      powersOf(key, dim)
        .flatMap((power, axis) => Array(power).fill(`r[${axis}]`))
        .join(' * ') || '1.0',
  );
  const source = `fn at(r: vec${dim}f) -> array<f32, ${terms.length}> { return array<f32, ${terms.length}>(${terms}); }`;
  return { monomials: new Code({ source }, {}), size: constant(dim * terms.length) };
}

/** Data on faces as a field for `momentsOf`. A number counts for every component. */
export function faceValues(values: Data): Code {
  const { dim } = values.set;
  return new Code(
    { source: `fn at(site: vec${dim}i) -> vec${dim}f { return vec${dim}f(args::values(site)); }` },
    { values },
  );
}

/**
 * The sums over the listed faces of a field times each monomial. `field` has `at(site) -> Vec`; with none, it is 1.
 * With `onEdges`, its components belong to the site's edges, each of which counts if both faces beside it are listed.
 */
export function momentsOf(
  recorder: Recorder,
  { domain: { dim }, degree, centres }: Omit<Frame, 'columns'>,
  lists: FaceLists,
  field?: Code,
  onEdges = false,
): Stack {
  const size = dim * monomials(dim, degree).length;
  const { partial } = recorder.kernel({
    module,
    entry: 'gather',
    over: lists.pieces,
    args: {
      ...monomialsCode(dim, degree),
      list: lists.code,
      items: lists.items,
      centres,
      field,
      on_edges: onEdges,
    },
    write: { partial: `array<f32, ${size}>` },
  });
  return stackOf(lists.regions, sumPiecesFlat(recorder, lists, partial), size);
}

/** Reads the sum of a product of polynomials for each component off moments of a degree. */
export function productRecipe(parts: readonly (readonly Polynomial[])[], dim: Dim, degree: number): Recipe {
  const keys = monomials(dim, degree);
  const placed = (product: Polynomial, part: number): Polynomial =>
    new Map([...product].map(([key, value]) => [keys.indexOf(key) * dim + part, value]));
  return parts.map((a) =>
    parts.map((b) => sumOf(...a.map((own, part) => [1, placed(productOf(own, b[part]), part)] as const))),
  );
}

/** The sums over the listed faces of a weight times each column times each, plus `addend`. */
export function massOf(recorder: Recorder, frame: Frame, lists: FaceLists, weights?: Code, addend?: Stack): Stack {
  const degree = 2 * frame.degree;
  const recipe = recorder.host.task(`mass of ${frame.columns.length} columns in ${frame.domain.dim}D`, () =>
    productRecipe(frame.columns, frame.domain.dim, degree),
  );
  return fromRecipe(recorder, recipe, momentsOf(recorder, { ...frame, degree }, lists, weights), addend);
}

/** J f: the work that a field on the listed faces does on each of `modes`. */
export function project(recorder: Recorder, basis: RegionBasis, modes: Stack, lists: FaceLists, field: Code): Stack {
  return times(recorder, modes, momentsOf(recorder, basis, lists, field));
}

/** Jᵀ v: `onto`, with each listed face set to its region's mixture `amounts` of `modes`, or with `add`, raised by it. */
export function evaluate(
  recorder: Recorder,
  { domain, degree, centres, kept }: RegionBasis,
  { modes, amounts }: Record<'modes' | 'amounts', Stack>,
  lists: FaceLists,
  onto: Data,
  add = false,
): Data {
  const coefficients = entriesOf(times(recorder, transposed(modes), amounts));
  return recorder.kernel({
    module,
    entry: 'spread',
    over: lists.pieces,
    args: {
      ...monomialsCode(domain.dim, degree),
      list: lists.code,
      items: lists.items,
      centres,
      kept,
      coefficients,
      add,
    },
    scatter: { faces: onto },
  }).faces;
}
