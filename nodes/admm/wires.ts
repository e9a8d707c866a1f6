import type { Data } from '../../src/data/data.ts';
import type { Domain } from '../../src/data/domain.ts';
import type { Particles } from '../../src/data/particles.ts';
import { defineWire, whole } from '../../src/data/wire.ts';
import type { Material } from '../materials/material.ts';
import type { Weights } from '../transfer/weights.ts';

/** An array over the particles for each branch, by its place in its model. The models of a mix share them. */
export type ByBranch = Readonly<Record<number, Data>>;

export interface Stepping {
  readonly particles: Particles;
  readonly material: Material;
  readonly weights: Weights;
  readonly dt: Data;
}

/** What stays fixed over the iterations of one step. */
export interface Splitting extends Stepping {
  readonly kind: 'Splitting';
  readonly domain: Domain;
  /** k, in Pa. */
  readonly stiffness: ByBranch;
  /** The sum of k Fn Fnᵀ over a particle's branches. */
  readonly metric: Data;
}

export interface Duals {
  readonly kind: 'Duals';
  /** dt ∇v at each particle. */
  readonly step: Data;
  readonly duals: ByBranch;
}

/** The local step's answer. Its duals are u + H - F(v). */
export interface Targets extends Omit<Duals, 'kind'> {
  readonly kind: 'Targets';
  /** The Kirchhoff stress that they stand for. */
  readonly stress: Data;
}

export const SplittingWire = defineWire<Splitting>({ kind: 'Splitting' });
export const DualsWire = defineWire<Duals>({ kind: 'Duals', carried: whole });
export const TargetsWire = defineWire<Targets>({ kind: 'Targets' });
