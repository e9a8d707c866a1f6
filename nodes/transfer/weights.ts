import type { Code } from '../../src/data/code.ts';
import type { Domain } from '../../src/data/domain.ts';
import { defineWire } from '../../src/data/wire.ts';

export const APIC_PAPER =
  'Jiang, Schroeder and Teran, An Angular Momentum Conserving Affine-Particle-in-Cell Method, 2017';
export const TRANSFERS = ['apic', 'flip', 'pic', 'rpic'] as const;

/** How particles are spread over a grid. Momentum is conserved only if both directions use the same. */
export interface Weights {
  readonly kind: 'Weights';
  readonly domain: Domain;
  readonly degree: number;
  /** See kernels/lib/spline.wesl. */
  readonly code: Code;
}

export const WeightsWire = defineWire<Weights>({ kind: 'Weights' });

export function isAffine(transfer: (typeof TRANSFERS)[number]): boolean {
  return transfer === 'apic' || transfer === 'rpic';
}
