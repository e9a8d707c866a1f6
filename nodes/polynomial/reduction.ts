// A viscous system's faces and samples, split between regions and the grid: see kernels/polynomial/samples.wesl.
import { Code, constant, own } from '../../src/data/code.ts';
import type { Blocks, Data } from '../../src/data/data.ts';
import { InputError } from '../../src/errors.ts';
import { flaggedSites } from '../../src/eval/record/blocks.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import { alarm } from '../../src/eval/record/reports.ts';
import { onSitesOf } from '../grid/sampling.ts';
import { faceValues, massOf, momentsOf, productRecipe, type RegionBasis } from '../regions/basis.ts';
import { type FaceLists, listFaces, ownersOf } from '../regions/faces.ts';
import { difference, sumOf } from '../regions/polynomials.ts';
import { fromRecipe, type Stack } from '../regions/stacks.ts';
import type { Strain } from '../viscous/strain-system.ts';

export interface Reduction {
  readonly basis: RegionBasis;
  /** The masses of the grid's faces and the stiffnesses of the outer samples, on `reached`. */
  readonly outer: Strain;
  /** The stiffnesses of the inner samples, where the plain system stores them. */
  readonly inner: Omit<Strain, 'mass'>;
  /** The liquid's share of each cell that keeps its pressure. */
  readonly wet?: Data;
  /** The sites of the outer samples, and of all the faces that they touch. */
  readonly reached: Blocks;
  readonly shell: FaceLists;
  /** The sites with an outer sample, or else those with a face of the grid's or a pressure. */
  unknownSites(stresses: boolean): Blocks;
  /** B: each region's mass, and the stiffness of its inner samples, between the basis's columns. */
  readonly resistance: Stack;
}

const module = 'polynomial/samples';
const FIRST_SITES = 2 ** 15;

export function reduce(recorder: Recorder, basis: RegionBasis, full: Strain, fullWet?: Data): Reduction {
  if (full.laplacian)
    throw new InputError('regions need the full viscous stress. Set "form" of Viscosity Assemble to full.');
  const { domain, regions } = basis;
  const [vector, edges] = [full.normal.type, full.shear.type];
  const owners = ownersOf(regions);
  const kernel = { module, over: full.mass.set };
  const { parts, mass, normal, shear, ...inside } = recorder.kernel({
    ...kernel,
    entry: 'split',
    args: { owners, full_mass: own(full.mass), full_normal: own(full.normal), full_shear: own(full.shear) },
    write: { parts: 'u32', mass: vector, normal: vector, shear: edges, inner_normal: vector, inner_shear: edges },
  });
  const { roles, wet } = recorder.kernel({
    ...kernel,
    entry: 'find_shell',
    args: { parts, mass, normal: own(normal), shear: own(shear), full_wet: fullWet && own(fullWet) },
    write: { roles: 'u32', wet: fullWet && 'f32' },
  });
  const sites = (entry: string, args: Code['args']): Blocks => {
    const { flags } = recorder.kernel({
      module,
      entry,
      over: domain.nodes,
      args: { ...args, roles },
      write: { flags: 'u32' },
    });
    return flaggedSites(recorder, flags, recorder.growingRows(entry, FIRST_SITES, domain.dim));
  };
  const misplaced = alarm(
    recorder,
    'error',
    'a region touches the surface, a solid or a side. Widen the bands of Interior Mask, and give it the Liquid Volumes.',
  );
  const reached = sites('flag_reached', { owners, misplaced });
  const compact = (values: Data): Data => onSitesOf(recorder, { set: reached }, values);
  const inner = { normal: inside.inner_normal, shear: inside.inner_shear };
  return {
    basis,
    outer: { mass: compact(mass), normal: compact(normal), shear: compact(shear) },
    inner,
    wet,
    reached,
    shell: listFaces(recorder, regions, 'shell', { over: reached, choice: new Code(module, { roles }) }),
    unknownSites: (stresses) => sites('flag_unknown', { stresses }),
    resistance: resistanceOf(recorder, basis, inner),
  };
}

/** Rates of strain are polynomials too, so moments of the stiffness give every sum over the inner samples. */
function resistanceOf(recorder: Recorder, basis: RegionBasis, { normal, shear }: Omit<Strain, 'mass'>): Stack {
  const {
    columns,
    faces,
    domain: { dim },
  } = basis;
  const degree = 2 * (basis.degree - 1);
  const edges =
    dim === 3
      ? [
          [1, 2],
          [2, 0],
          [0, 1],
        ]
      : [[0, 1]];
  const [stretching, shearing] = recorder.host.task(`strain of ${columns.length} columns in ${dim}D`, () =>
    [
      columns.map((column) => column.map((_, a) => difference(column, a, a, 1))),
      columns.map((column) =>
        edges.map(([a, b]) => sumOf([1, difference(column, a, b, -1)], [1, difference(column, b, a, -1)])),
      ),
    ].map((rates) => productRecipe(rates, dim, degree)),
  );
  const frame = { ...basis, degree };
  const stretched = fromRecipe(recorder, stretching, momentsOf(recorder, frame, faces, faceValues(normal)), basis.mass);
  return fromRecipe(recorder, shearing, momentsOf(recorder, frame, faces, faceValues(shear), true), stretched);
}

/** Each region's block of a matrix that, with the row sums of the grid's faces, is no less than the restricted one. */
export function boundOf(recorder: Recorder, { basis, outer, shell, resistance }: Reduction): Stack {
  const {
    columns,
    domain: { dim },
  } = basis;
  const degree = 2 * (basis.degree - 1);
  const args = { owners: ownersOf(basis.regions), normal: outer.normal, shear: outer.shear };
  let bound = massOf(recorder, basis, shell, new Code('polynomial/bound', args), resistance);
  for (let turn = 1; turn < dim; turn++) {
    const recipe = recorder.host.task(`slope ${turn} of ${columns.length} columns in ${dim}D`, () =>
      productRecipe(
        columns.map((column) => column.map((_, a) => difference(column, a, (a + turn) % dim, -1))),
        dim,
        degree,
      ),
    );
    const weights = new Code('polynomial/bound', { ...args, turn: constant(turn) });
    bound = fromRecipe(recorder, recipe, momentsOf(recorder, { ...basis, degree }, shell, weights), bound);
  }
  return bound;
}

/** The force of a stress as a field on faces, or with a `sign` of -1 the resistance to it. */
export function forceField(dim: number, stress: Code, sign: 1 | -1): Code {
  const source = `fn at(site: vec${dim}i) -> vec${dim}f { return ${sign}.0 * args::stress::force(site); }`;
  return new Code({ source }, { stress });
}
