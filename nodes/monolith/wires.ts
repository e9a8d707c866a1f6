import type { Data, Dim, ElementType } from '../../src/data/data.ts';
import type { Domain } from '../../src/data/domain.ts';
import type { Factor } from '../../src/data/energy.ts';
import type { FaceField } from '../../src/data/fields.ts';
import type { LinearSystem, Unknowns } from '../../src/data/operators.ts';
import { defineWire } from '../../src/data/wire.ts';
import type { Entries } from '../touch/dual.ts';

export interface Stiffness {
  readonly kind: 'Stiffness';
  readonly factor: Factor;
}

/**
 * Viscosity as a compliant constraint: compliance s = E u + S v + the walls' part, where s is the stress in the units
 * of the pressure solve. Its blocks are `normal` and `shear`: see kernels/monolith/stress.wesl.
 */
export interface StressCoupling {
  readonly kind: 'StressCoupling';
  readonly domain: Domain;
  /** Whether the stress acts on the solids. If not, their velocity is given. */
  readonly reacts: boolean;
  /** Zero where there is no stress. */
  readonly compliance: Entries;
  /** Near the diagonal of E M⁻¹ Eᵀ + S W Sᵀ, for one weight a row of the solids. */
  diagonal(weights: Unknowns): Entries;
  /** The rates of strain that a motion gives, with the walls' or without. */
  rates(faces: Data, solids: Unknowns | undefined, walls: boolean): Entries;
  /** Sᵀ s, which is minus the impulse on the solids. */
  drag(stress: Entries): Entries[];
  /** What a stress, and a pressure if one is given, add to the velocity of the faces. */
  push(stress: Entries, pressure?: Data): Data;
  /** The flow out of each cell, stored as the pressure system's rows are. */
  outflow(faces: Data): Data;
}

/** The fluid's part of Monolith Assemble's system. */
export interface FluidPart {
  /** The force on the solids. */
  loadOf(solution: Unknowns): Entries;
  /** The pressure as Pressure Apply takes it, the velocity and the system that it belongs to, and the viscous stress in Pa. */
  recover(solution: Unknowns): { q: Unknowns; velocity: FaceField; system: LinearSystem; stress?: Unknowns };
}

export const StiffnessWire = defineWire<Stiffness>({ kind: 'Stiffness' });
export const StressCouplingWire = defineWire<StressCoupling>({ kind: 'StressCoupling' });

/** See kernels/monolith/stress.wesl. */
export const stressTypes = (dim: Dim): Record<'normal' | 'shear', ElementType> =>
  dim === 3 ? { normal: 'vec2f', shear: 'vec3f' } : { normal: 'f32', shear: 'f32' };
