// Both forms invert only a diagonal part of Z, and keep a second unknown y for the rest. Then v = W (w + F q - P y), and
// the rows are those of the fluid, and one that ties y to v.
import type { Data } from '../../src/data/data.ts';
import type { Factor } from '../../src/data/energy.ts';
import type { Unknowns } from '../../src/data/operators.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import { unknownsOf } from '../solids/unknowns.ts';
import { mapEntries } from '../solver/vectors.ts';
import type { Equations } from './coupled.ts';

/** The last row is C y - Pᵀ v = 0. */
export interface Stiffness {
  readonly name: string;
  /** P y, on the vertices. */
  pull(y: Data): Data;
  transposed(v: Data): Data;
  /** C y - Pᵀ v. `pulled` is P y. */
  mismatch(y: Data, pulled: Data, v: Data): Data;
  /** Near that of C + Pᵀ W P. */
  readonly diagonal: Data;
}

export interface Form {
  /** W. */
  readonly mobility: Unknowns;
  readonly stiffness?: Stiffness;
}

/** P = L and C = I, so that y = Lᵀ v is a scaled stress. */
export function stressForm(recorder: Recorder, { mobility }: Equations, factor: Factor): Form {
  const strain = factor.diagonal(mobility.blocks.vertices);
  const { type } = strain;
  return {
    mobility,
    stiffness: {
      name: 'stress',
      pull: factor.multiply,
      transposed: factor.transposed,
      mismatch: (y, _, v) => recorder.compute(type, 'y - strain', { y, strain: factor.transposed(v) }),
      diagonal: recorder.compute(type, '1.0 + strain', { strain }),
    },
  };
}

/** P = C = Z₂, which is Z less a share of its masses, so that y = v. */
export function splitForm(recorder: Recorder, { mobility: whole, solid }: Equations, share: Data): Form {
  const { vertices, bodies } = whole.blocks;
  const { type } = solid.rhs.blocks.vertices;
  const mobility = recorder.compute('f32', 'vertices / share', { vertices, share });
  const less = (zu: Data, u: Data | number): Data =>
    recorder.compute(type, 'zu - select(0.0, 1.0 / mobility, mobility > 0.0) * u', { zu, u, mobility });
  const still = mapEntries(recorder, 'w - w', { w: solid.rhs }).blocks;
  const second = (u: Data): Data => less(solid.multiply(unknownsOf({ ...still, vertices: u })).blocks.vertices, u);
  return {
    mobility: unknownsOf({ vertices: mobility, bodies }),
    stiffness: {
      name: 'vertices',
      pull: second,
      transposed: second,
      mismatch: (_, pulled, v) => recorder.compute(type, 'pulled - back', { pulled, back: second(v) }),
      diagonal: recorder.compute(type, 'd + mobility * d * d', {
        d: less(solid.diagonal.blocks.vertices, 1),
        mobility,
      }),
    },
  };
}
