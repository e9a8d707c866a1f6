// What the coupling schemes share. All of it is in the units of the pressure solve: areas in cell faces, and
// q = p dt / (rho dx). The fluid's rows are A q + Fᵀ v = rhs, and the solids receive the impulse rho dx^d F q.
import type { Code } from '../../src/data/code.ts';
import type { Data } from '../../src/data/data.ts';
import type { Domain } from '../../src/data/domain.ts';
import { LinearSystemWire, type Unknowns } from '../../src/data/operators.ts';
import type { Table } from '../../src/data/particles.ts';
import { defineWire } from '../../src/data/wire.ts';
import { socket } from '../../src/eval/node.ts';

/** The surface of one kind of solid, cut into a piece for each triangle and cell. */
export interface Pieces extends Table {
  /** The block of the solids' unknowns that moves it. */
  readonly block: 'vertices' | 'bodies';
  /** A piece's cell, as a Vec of whole numbers. It is -1 on an axis for what lies before the grid. */
  readonly cell: Data;
  /** Its area, times its normal into the solid. */
  readonly area: Data;
  /** `range(cell) -> vec2u` gives a cell's ranks, from x up to y, and `row(rank) -> u32` their pieces. */
  readonly byCell: Code;
  /** Its centroid, in metres. */
  readonly centre: Data;
  /** The number of its body, among those of its kind. */
  readonly body: Data;
  /** The velocity at each piece's centroid, from that block. */
  velocities(block: Data): Data;
  /** The transpose: a force on each piece, as that block. */
  spread(forces: Data): Data;
  /** `between(a, b, on_a, on_b) -> f32` is the entry of velocities · W · spread for forces on pieces a and b. W has one weight a row. */
  give(weights: Data): Code;
}

export interface Clipping {
  readonly pieces: readonly Pieces[];
  /** The share of each cell's low faces that the solids cover, on a lattice with one more site a side than cells. */
  readonly covered: Data;
}

export interface CutCells extends Clipping {
  readonly kind: 'CutCells';
  readonly domain: Domain;
  /** The same for cells moved half a cell down along some axes, on which there is one more: they surround nodes or edges. */
  staggered(axes: readonly number[]): Clipping;
}

/** The operator F between a pressure system's cells and the solids' unknowns. Cells that are no unknown take no part. */
export interface Coupling {
  readonly kind: 'Coupling';
  readonly domain: Domain;
  /** F q. Pinned vertices get their share too. */
  force(q: Data): Unknowns;
  /** Fᵀ v: the flow out of each cell, into the solids. It is stored as the system's rows are. */
  outflow(velocity: Unknowns): Data;
  /** The diagonal of Fᵀ W F, for one weight a row. */
  diagonal(weights: Unknowns): Data;
}

export const CutCellsWire = defineWire<CutCells>({ kind: 'CutCells' });
export const CouplingWire = defineWire<Coupling>({ kind: 'Coupling' });

export const pressureSystemInput = socket(LinearSystemWire, 'From Pressure Assemble.', { needs: ['stencil'] });
export const couplingInput = socket(CouplingWire, 'From Pressure Coupling.');

export const CUT_CELL_PAPER =
  'Zarifi and Batty, A Positive-Definite Cut-Cell Method for Strong Two-Way Coupling Between Fluids and Deformable Bodies, 2017';
