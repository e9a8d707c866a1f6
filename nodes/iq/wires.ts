import { Code } from '../../src/data/code.ts';
import type { Data } from '../../src/data/data.ts';
import type { Domain } from '../../src/data/domain.ts';
import { ParticlesWire } from '../../src/data/particles.ts';
import { defineWire } from '../../src/data/wire.ts';
import { optional, socket } from '../../src/eval/node.ts';
import type { Weights } from '../transfer/weights.ts';

/** A row for each box of liquid that a collider cuts. */
export interface Walls {
  readonly boxes: Data;
  /** B: a vector for each of the box's corners. */
  readonly columns: Data;
  /** b: the volume that the wall sweeps in a second. */
  readonly flow: Data;
  /** At each box, 1 more than its row, or 0. */
  readonly slots: Data;
}

/**
 * The liquid's integrals over the boxes round the nodes. A box has one pressure, and its corners are cell centres, which
 * have the velocities. Site j holds box j and the centre of cell j, which is that box's highest corner.
 */
export interface LiquidBoxes {
  readonly kind: 'LiquidBoxes';
  readonly cells: Domain;
  /** Linear, on the centres. */
  readonly weights: Weights;
  readonly density: Data;
  /** Of each box, and of all the boxes round each centre: see kernels/iq/kinds.wesl. */
  readonly kinds: Data;
  readonly around: Data;
  /** Of the liquid in each box. */
  readonly volume: Data;
  /** Gf: a vector for each of the box's corners. All columns are folded at the domain's walls: see kernels/iq/mirror.wesl. */
  readonly columns: Data;
  /** Mf, on the centres. */
  readonly mass: Data;
  readonly walls?: Walls;
}

export const LiquidBoxesWire = defineWire<LiquidBoxes>({ kind: 'LiquidBoxes' });

export const mirrorOf = ({ code }: Domain): Code => new Code('iq/mirror', { domain: code });

export const boxesInput = socket(LiquidBoxesWire, 'From Liquid Boxes.');

export const pointsInput = (help: string) =>
  optional(ParticlesWire, `From Find Interface Quadrature. ${help}`, { needs: ['normal', 'area', 'volume'] });

export const DENSITY_PAPER =
  'Kugelstadt, Longva, Thuerey and Bender, Implicit Density Projection for Volume Conserving Liquids, 2019';
