import type { Code } from '../../src/data/code.ts';
import { type Data, type Lattice, lattice } from '../../src/data/data.ts';
import type { Domain } from '../../src/data/domain.ts';
import type { Particles } from '../../src/data/particles.ts';
import { defineWire, whole } from '../../src/data/wire.ts';
import { InputError } from '../../src/errors.ts';
import { socket, type ValuesOf } from '../../src/eval/node.ts';
import type { Cover } from '../transfer/cover.ts';

export const POWER_PAPER =
  'Qu, Li, Yang, Jiang and de Goes, Power Plastics: A Hybrid Lagrangian/Eulerian Solver for Mesoscale Inelastic Flows, 2023';

/** Transport cells along a side of a tile. */
export const TILE = 4;

export const tilesOf = ({ dim, cells }: Domain): Lattice =>
  lattice(
    dim,
    cells.shape.map((count) => Math.ceil(count / TILE)),
  );

/** The Gaussians between particles and transport cells. Volumes are in cells. */
export interface TransportKernel {
  readonly kind: 'TransportKernel';
  readonly particles: Particles;
  /** The transport grid, which goes on for a tile beyond an open side. */
  readonly grid: Domain;
  /** See kernels/power/gaussians.wesl. */
  readonly gaussians: Code;
  readonly cover: Cover;
  readonly capacity: Data;
  /** Only in the cells that particles reach, and absent in a full container. */
  readonly air?: Data;
}

/** The plan is T = ofParticles K ofCells. */
export interface Scalings {
  readonly kind: 'Scalings';
  readonly ofParticles: Data;
  readonly ofCells: Data;
  /** The greatest relative change in the last iteration, and the tolerance on it. */
  readonly error: Data;
  readonly goal: Data;
}

export const TransportKernelWire = defineWire<TransportKernel>({ kind: 'TransportKernel' });
export const ScalingsWire = defineWire<Scalings>({ kind: 'Scalings', carried: whole });

export const planInputs = {
  kernel: socket(TransportKernelWire, 'From Transport Kernel.'),
  scalings: socket(ScalingsWire, 'From Transport Kernel, or from Sinkhorn Steps on it.'),
};

export function checkPlan({ kernel, scalings }: ValuesOf<typeof planInputs>): void {
  if (scalings.ofCells.set !== kernel.capacity.set || scalings.ofParticles.set !== kernel.particles.rows)
    throw new InputError('its "scalings" belong to another "kernel". Take both from one Transport Kernel.');
}
