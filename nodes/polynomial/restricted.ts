// Pᵀ A P, where P is the identity on the grid's faces, and writes a polynomial on each region's.
import type { Blocks, Data } from '../../src/data/data.ts';
import type { LinearSystem, Unknowns } from '../../src/data/operators.ts';
import { InputError } from '../../src/errors.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import { onSitesOf } from '../grid/sampling.ts';
import { evaluate, faceValues, massOf, momentsOf, project } from '../regions/basis.ts';
import { diagonalOf, inverseFactor, type Stack, stackOf, times, transposed } from '../regions/stacks.ts';
import { facesOf, resistanceTo, type Strain, stressOf } from '../viscous/strain-system.ts';
import type { ReducedSystem } from './reduced.ts';
import { forceField, type Reduction } from './reduction.ts';

export interface Restricted extends ReducedSystem {
  /** With masses on the sites of the unknowns. */
  readonly strain: Strain;
  /** The product, plus the gradient of a pressure, and the velocity on the faces that outer samples touch. */
  resist(x: Unknowns, pressure?: Data): { result: Unknowns; velocity: Data };
}

/** Twice its anchors bounds a region's share of the outer samples along its sides, and four times at its corners. */
const ANCHOR_MARGIN = 2.5;

export function restrict(recorder: Recorder, reduction: Reduction, full: LinearSystem, sites: Blocks): Restricted {
  const { basis, outer, reached, shell, resistance } = reduction;
  const { domain, mixtures } = basis;
  const between = (t: Stack, matrix: Stack): Stack => times(recorder, times(recorder, t, matrix), transposed(t));
  // Modes that make each region's bound diagonal, so that Jacobi and Chebyshev treat it as a block.
  const bound = between(mixtures, massOf(recorder, basis, shell, reduction.anchors(ANCHOR_MARGIN), resistance));
  const mixed = times(recorder, inverseFactor(recorder, bound, { least: 0, keepDiagonal: true }).factor, mixtures);
  const [modes, block] = [times(recorder, mixed, basis.expansion), between(mixed, resistance)];
  const bounds = diagonalOf(recorder, bound).values;

  const mass = onSitesOf(recorder, { set: sites }, outer.mass);
  const strain = { ...outer, mass };
  const vector = (faces: Data, regions: Data): Unknowns => ({ kind: 'Unknowns', domain, blocks: { faces, regions } });
  const onGrid = (plain: Unknowns | undefined): Data => {
    const args = { mass, x: onSitesOf(recorder, mass, facesOf(plain as Unknowns)) };
    return recorder.compute(mass.type, 'select(mass, x, mass > mass - mass)', args);
  };
  const amountsOf = ({ blocks }: Unknowns): Stack => {
    if (!blocks.regions) throw new InputError('its vector belongs to another system. Wire both from the same solve.');
    return stackOf(basis.regions, blocks.regions, modes.height);
  };
  const written = (x: Unknowns, lists: Reduction['shell'], like: Pick<Data, 'set'>): Data =>
    evaluate(recorder, basis, { modes, amounts: amountsOf(x) }, lists, onSitesOf(recorder, like, facesOf(x, mass)));
  const resist: Restricted['resist'] = (x, pressure) => {
    const velocity = written(x, shell, { set: reached });
    const felt = momentsOf(recorder, basis, shell, forceField(domain.dim, stressOf(outer, velocity, { pressure }), -1));
    const regions = times(recorder, modes, felt, times(recorder, block, amountsOf(x)));
    return { result: vector(resistanceTo(recorder, strain, velocity, pressure), regions.values), velocity };
  };
  const force = facesOf(full.rhs);
  return {
    kind: 'LinearSystem',
    domain,
    strain,
    rhs: vector(onGrid(full.rhs), project(recorder, basis, modes, basis.faces, faceValues(force)).values),
    diagonal: vector(onGrid(full.diagonal), recorder.compute('f32', `bounds / ${ANCHOR_MARGIN}`, { bounds })),
    rowSums: vector(onGrid(full.rowSums), bounds),
    reference: full.reference,
    resist,
    multiply: (x) => resist(x).result,
    expand: (x) => ({ kind: 'Unknowns', domain, blocks: { faces: written(x, basis.faces, force) } }),
  };
}
