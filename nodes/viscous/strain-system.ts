import { type Args, Code, own } from '../../src/data/code.ts';
import type { Data } from '../../src/data/data.ts';
import type { Domain } from '../../src/data/domain.ts';
import type { LinearSystem, Unknowns } from '../../src/data/operators.ts';
import { InputError } from '../../src/errors.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';

/** The matrix M + E^T K E on faces: see kernels/viscous/operator.wesl. */
export interface Strain {
  readonly mass: Data;
  /** The stiffness of each sample. */
  readonly normal: Data;
  readonly shear: Data;
  /** Each component diffuses by itself. */
  readonly laplacian?: boolean;
}

export interface StrainSystem extends LinearSystem {
  readonly domain: Domain;
  readonly strain: Strain;
  readonly diagonal: Unknowns;
  /** The same matrix with springs for its solids, which is what coarse grids are made from. */
  readonly loose: Strain & { readonly anchors: Data };
}

const module = 'viscous/operator';

export const onFaces = (domain: Domain, faces: Data): Unknowns => ({ kind: 'Unknowns', domain, blocks: { faces } });

/** A block that a vector must have, and on the sites of `like` if that is given. */
export function blockLike({ blocks }: Unknowns, name: string, like?: Pick<Data, 'set'>): Data {
  if (blocks[name] && (!like || blocks[name].set === like.set)) return blocks[name];
  throw new InputError('its vector belongs to another system. Wire both from the same solve.');
}

export const facesOf = (x: Unknowns, like?: Data): Data => blockLike(x, 'faces', like);

/** The viscous stress of a velocity, with any more that kernels/viscous/strain.wesl takes. */
export function stressOf({ normal, shear, laplacian }: Strain, x: Data, more?: Args): Code {
  return new Code('viscous/strain', { x, normal_stiffness: normal, shear_stiffness: shear, laplacian, ...more });
}

/** The divergence of a stress, on the faces that are unknowns. */
export function forceOf(recorder: Recorder, { mass }: Strain, stress: Code): Data {
  const args = { mass: own(mass), strain: stress };
  return recorder.kernel({ module, entry: 'force', over: mass.set, args, write: { result: mass.type } }).result;
}

/** (M + E^T K E) x, plus the gradient of a pressure if there is one. */
export function resistanceTo(recorder: Recorder, strain: Strain, x: Data, pressure?: Data): Data {
  const { mass } = strain;
  const args = { mass: own(mass), x, strain: stressOf(strain, x, { pressure }) };
  return recorder.kernel({ module, entry: 'multiply', over: mass.set, args, write: { result: mass.type } }).result;
}

export function strainSystem(recorder: Recorder, domain: Domain, strain: Strain, rhs: Data): StrainSystem {
  const { mass, normal, shear } = strain;
  const summary = recorder.kernel({
    module,
    entry: 'summarise',
    over: mass.set,
    args: { mass, normal, shear },
    write: { diagonal: mass.type, row_sums: mass.type, anchors: mass.type },
  });
  const loose = recorder.kernel({
    module: 'viscous/multigrid',
    entry: 'loosen',
    over: mass.set,
    args: { mass, normal: own(normal), shear: own(shear) },
    write: { loose_normal: normal.type, loose_shear: shear.type },
  });
  return {
    kind: 'LinearSystem',
    domain,
    strain,
    loose: { ...strain, normal: loose.loose_normal, shear: loose.loose_shear, anchors: summary.anchors },
    rhs: onFaces(domain, rhs),
    diagonal: onFaces(domain, summary.diagonal),
    rowSums: onFaces(domain, summary.row_sums),
    multiply: (x) => onFaces(domain, resistanceTo(recorder, strain, facesOf(x, mass))),
  };
}
