import type { Args } from '../../src/data/code.ts';
import type { Data, IndexSet } from '../../src/data/data.ts';
import type { Domain } from '../../src/data/domain.ts';
import type { Particles } from '../../src/data/particles.ts';
import { defineWire, whole } from '../../src/data/wire.ts';
import type { Colouring } from './colours.ts';

/** One constraint for each particle, on the velocities of its nodes. */
export interface EnergyConstraints {
  readonly kind: 'EnergyConstraints';
  readonly domain: Domain;
  readonly particles: Particles;
  readonly nodes: IndexSet;
  readonly colouring: Colouring;
  /** For kernels/xpbd/sweep.wesl. */
  readonly args: Args;
}

export interface Multipliers {
  readonly kind: 'Multipliers';
  readonly values: Data;
}

export const EnergyConstraintsWire = defineWire<EnergyConstraints>({ kind: 'EnergyConstraints' });
export const MultipliersWire = defineWire<Multipliers>({ kind: 'Multipliers', carried: whole });
