// Pᵀ A P, where P is the identity on the grid's faces, and writes a polynomial on each region's.

import type { Blocks, Data } from '../../src/data/data.ts';
import { type LinearSystem, LinearSystemWire, type Unknowns } from '../../src/data/operators.ts';
import { socket } from '../../src/eval/node.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import { onSitesOf } from '../grid/sampling.ts';
import { evaluate, faceValues, momentsOf, project } from '../regions/basis.ts';
import { diagonalOf, inBasis, inverseFactor, type Stack, stackOf, times, transposed } from '../regions/stacks.ts';
import { blockLike, facesOf, onFaces, resistanceTo, type Strain, stressOf } from '../viscous/strain-system.ts';
import { type ReducedSystem, wherePositive } from './reduced.ts';
import { boundOf, forceField, type Reduction } from './reduction.ts';

/** The way to the plain system's coarse grids. */
export interface PlainLevel {
  system(): LinearSystem;
  /** The transpose of `fit`. */
  spread(residual: Unknowns): Unknowns;
  /** The nearest velocity that the regions can take. */
  fit(velocity: Unknowns): Unknowns;
}

export const restrictedInput = socket(
  LinearSystemWire,
  'From Restrict to Regions, or Stokes Blocks of a reduced system.',
  { needs: ['plain'] },
);

export interface Restricted extends ReducedSystem {
  readonly plain: PlainLevel;
  /** With masses on the sites of the unknowns. */
  readonly strain: Strain;
  /** The product, plus the gradient of a pressure, and the velocity on the faces that outer samples touch. */
  resist(x: Unknowns, pressure?: Data): { result: Unknowns; velocity: Data };
}

export function restrict(recorder: Recorder, reduction: Reduction, full: LinearSystem, sites: Blocks): Restricted {
  const { basis, outer, reached, shell, resistance } = reduction;
  const { domain, mixtures } = basis;
  // Modes that make each region's bound diagonal, so that Jacobi and Chebyshev treat it as a block.
  const bound = inBasis(recorder, mixtures, boundOf(recorder, reduction));
  const { factor } = inverseFactor(recorder, bound, { least: 0, keepDiagonal: true });
  const mixed = times(recorder, factor, mixtures);
  const [modes, block] = [times(recorder, mixed, basis.expansion), inBasis(recorder, mixed, resistance)];
  const bounds = diagonalOf(recorder, bound).values;

  // Each of these does unit work on its own mode, and none on the others.
  const { factor: root } = inverseFactor(recorder, times(recorder, factor, transposed(factor)), { least: 0 });
  const duals = times(recorder, transposed(root), times(recorder, root, modes));

  const mass = onSitesOf(recorder, { set: sites }, outer.mass);
  const strain = { ...outer, mass };
  const vector = (faces: Data, regions: Data): Unknowns => ({ kind: 'Unknowns', domain, blocks: { faces, regions } });
  const onGrid = (plain: Unknowns | undefined): Data => wherePositive(recorder, mass, facesOf(plain as Unknowns));
  const amountsOf = (x: Unknowns): Stack => stackOf(basis.regions, blockLike(x, 'regions'), modes.height);
  const written = (x: Unknowns, lists: Reduction['shell'], like: Pick<Data, 'set'>, by = modes): Data =>
    evaluate(recorder, basis, { modes: by, amounts: amountsOf(x) }, lists, onSitesOf(recorder, like, facesOf(x, mass)));
  const resist: Restricted['resist'] = (x, pressure) => {
    const velocity = written(x, shell, { set: reached });
    const felt = momentsOf(recorder, basis, shell, forceField(domain.dim, stressOf(outer, velocity, { pressure }), -1));
    const regions = times(recorder, modes, felt, times(recorder, block, amountsOf(x)));
    return { result: vector(resistanceTo(recorder, strain, velocity, pressure), regions.values), velocity };
  };
  const force = facesOf(full.rhs);
  const gathered = (x: Unknowns, by: Stack): Unknowns =>
    vector(onGrid(x), project(recorder, basis, by, basis.faces, faceValues(facesOf(x, force))).values);
  return {
    kind: 'LinearSystem',
    domain,
    strain,
    rhs: gathered(full.rhs, modes),
    diagonal: vector(onGrid(full.diagonal), recorder.compute('f32', '0.5 * bounds', { bounds })),
    rowSums: vector(onGrid(full.rowSums), bounds),
    reference: full.reference,
    resist,
    multiply: (x) => resist(x).result,
    expand: (x) => onFaces(domain, written(x, basis.faces, force)),
    plain: {
      system: () => full,
      spread: (residual) => onFaces(domain, written(residual, basis.faces, force, duals)),
      fit: (velocity) => gathered(velocity, duals),
    },
  };
}
