// What a partitioned loop learns about a box. Vectors are flat here: entry i of column j is row j length + i.
import type { Data, ElementType, Rows } from '../../src/data/data.ts';
import { defineWire, whole } from '../../src/data/wire.ts';

/** Where a block of unknowns lies in a flat vector. */
export interface Part {
  readonly name: string;
  readonly type: ElementType;
  readonly set: Rows;
  readonly start: number;
}

export interface Columns {
  readonly parts: readonly Part[];
  readonly length: number;
  readonly capacity: number;
  /** How often the box has been called. */
  readonly calls: Data;
}

/** Call n is in column n modulo the capacity. */
export interface History extends Columns {
  readonly kind: 'History';
  readonly inputs: Data;
  readonly outputs: Data;
}

/** The box's output is about `output` + images basisᵀ (x - `input`), with `rank` orthonormal columns in the basis. */
export interface ReducedModel extends Columns {
  readonly kind: 'ReducedModel';
  readonly input: Data;
  readonly output: Data;
  readonly basis: Data;
  readonly images: Data;
  readonly rank: Data;
}

export const HistoryWire = defineWire<History>({ kind: 'History', carried: whole });
export const ReducedModelWire = defineWire<ReducedModel>({ kind: 'ReducedModel', carried: whole });

export const PARTITIONED_THESIS =
  'Akbay, Improving the Performance of Partitioned Methods for Solid-Fluid Coupling, 2018';
