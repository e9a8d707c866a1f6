import type { Data } from './data.ts';
import type { Domain } from './domain.ts';
import { defineWire, whole } from './wire.ts';

/** Values at one staggering of a domain. A FaceField's component a belongs to the face normal to axis a. */
export interface Field<Kind extends string> {
  readonly kind: Kind;
  readonly domain: Domain;
  readonly unit?: string;
  readonly values: Data;
  /** Bit a is set where component a holds a real value. Absent when all do. */
  readonly valid?: Data;
  /** The values name what each cell belongs to, and 0 nothing. Pictures draw them as labels, not as amounts. */
  readonly isLabels?: boolean;
}

export type CellField = Field<'CellField'>;
export type FaceField = Field<'FaceField'>;
/** On the node lattice. In 3D component a belongs to the edge that leaves the node along axis a; in 2D it is a number. */
export type EdgeField = Field<'EdgeField'>;
/** At the corners of cells. Its sites may be stored in blocks, and may then lie a little beyond the domain. */
export type NodeField = Field<'NodeField'>;
/** A signed distance in metres at cell centres, negative inside. */
export type LevelSet = Field<'LevelSet'>;

const fieldWire = <Kind extends string>(kind: Kind) => defineWire<Field<Kind>>({ kind, carried: whole });

export const CellFieldWire = fieldWire('CellField');
export const FaceFieldWire = fieldWire('FaceField');
export const EdgeFieldWire = fieldWire('EdgeField');
export const NodeFieldWire = fieldWire('NodeField');
export const LevelSetWire = fieldWire('LevelSet');

export function fieldOf<Kind extends string>(kind: Kind, domain: Domain, values: Data, unit?: string): Field<Kind> {
  return { kind, domain, unit, values };
}
