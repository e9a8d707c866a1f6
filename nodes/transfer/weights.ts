import type { Code } from '../../src/data/code.ts';
import type { Domain } from '../../src/data/domain.ts';
import { defineWire } from '../../src/data/wire.ts';
import { InputError } from '../../src/errors.ts';
import type { Listed } from './listed.ts';
import type { Split } from './split.ts';

export const APIC_PAPER =
  'Jiang, Schroeder and Teran, An Angular Momentum Conserving Affine-Particle-in-Cell Method, 2017';
export const TRANSFERS = ['apic', 'flip', 'pic', 'rpic'] as const;

/** How particles are spread over a grid. Momentum is conserved only if both directions use the same. */
export interface Weights {
  readonly kind: 'Weights';
  readonly domain: Domain;
  readonly grid: 'faces' | 'nodes';
  readonly degree: number;
  /** The gradient of a weight is taken as w r / D, which makes a velocity's gradient its affine part. */
  readonly leastSquares: boolean;
  /** See kernels/lib/spline.wesl. */
  readonly code: Code;
  /** Set for power weights, whose spline is only what carries the transport plan to the nodes. */
  readonly listed?: Listed;
  /** Set where each particle acts through a group of members. */
  readonly split?: Split;
}

export const WeightsWire = defineWire<Weights>({ kind: 'Weights' });

export function isAffine(transfer: (typeof TRANSFERS)[number]): boolean {
  return transfer === 'apic' || transfer === 'rpic';
}

/** Refuses a field that lies on the other kind of grid than the weights. */
export function checkGrid({ grid }: Weights, input: string, field: { kind: string } | undefined): void {
  const given = field?.kind === 'FaceField' ? 'faces' : 'nodes';
  if (!field || given === grid) return;
  throw new InputError(
    `wrong staggering: input "${input}" lies on ${given}, and the weights are for ${grid}. Set "grid" on Spline Weights to ${given}.`,
  );
}

export function checkOnNodes({ grid }: Weights): void {
  if (grid !== 'nodes') throw new InputError('it needs weights on nodes. Set "grid" on Spline Weights to nodes.');
}

/** D = sum w r r^T is this times the identity. It is 0 for the linear spline, where D depends on the particle's place. */
export function inertiaOf({ degree, domain }: Weights): number {
  return [0, 1 / 4, 1 / 3][degree - 1] * domain.dx ** 2;
}
