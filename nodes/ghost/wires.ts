import type { Data } from '../../src/data/data.ts';
import type { Domain } from '../../src/data/domain.ts';
import { defineWire } from '../../src/data/wire.ts';
import type { Material } from '../materials/material.ts';
import type { Weights } from '../transfer/weights.ts';

export const IQ_PAPER =
  'Fang et al., IQ-MPM: An Interface Quadrature Material Point Method for Non-sticky Strongly Two-Way Coupled Nonlinear Solids and Fluids, 2020';

/** A massless matter that fills a solid, and has the part of its resistance to a change of volume that `rest` lacks. */
export interface GhostMatrix {
  readonly kind: 'GhostMatrix';
  readonly whole: Material;
  readonly rest: Material;
  readonly incompressible: boolean;
}

/**
 * The ghost matrix on the grid. Its arrays lie on the blocks of the solid's nodes, as P2G's do, and are zero where there
 * is no ghost. With `degree` 0, site j has a constant pressure over the box round node j. With 1 the pressure is linear,
 * and site j is the low corner of that box.
 */
export interface GhostGrid {
  readonly kind: 'GhostGrid';
  readonly ghost: GhostMatrix;
  /** The solid's. */
  readonly weights: Weights;
  readonly degree: 0 | 1;
  /** The grid whose nodes are the pressure's sites. */
  readonly sites: Domain;
  /** The particles' mean pressure, in Pa. */
  readonly pressure: Data;
  /** S: the volume lost for each Pa. It is zero if the ghost is incompressible. */
  readonly compliance: Data;
  /** The ghost's present volume. A site has an unknown where it is above zero. */
  readonly volume: Data;
  /** Each site's column of Gs: see operator.ts. */
  readonly columns: Data;
  /** Each particle's λg. */
  readonly stiffness: Data;
}

export const GhostMatrixWire = defineWire<GhostMatrix>({ kind: 'GhostMatrix' });
export const GhostGridWire = defineWire<GhostGrid>({ kind: 'GhostGrid' });

/** Jg - 1, which is zero at rest. */
export const GHOST_STRAIN = 'ghostDilation';
