import type { Data } from './data.ts';
import { defineWire, whole } from './wire.ts';

/** One number, vector (always three components) or boolean (1 or 0), as f32 on the GPU. */
export interface Small<Kind extends string = 'Number' | 'Vector' | 'Boolean'> {
  readonly kind: Kind;
  readonly unit?: string;
  readonly value: Data;
  /** Its time derivative, when it comes from keyframes or an expression. */
  readonly rate?: Data;
  /** Its components, when they are known before the graph runs. */
  readonly known?: readonly number[];
}

const smallWire = <Kind extends string>(kind: Kind) =>
  defineWire<Small<Kind>>({ kind, carried: ({ unit, value }) => ({ kind, unit, value }) });

export const NumberWire = smallWire('Number');
export const VectorWire = smallWire('Vector');
export const BooleanWire = smallWire('Boolean');

export const numberOf = (value: Data, unit?: string): Small<'Number'> => ({ kind: 'Number', unit, value });
export const booleanOf = (value: Data): Small<'Boolean'> => ({ kind: 'Boolean', value });

/** A table of numbers with a live length, such as a residual history. */
export interface Series {
  readonly kind: 'Series';
  readonly values: Data;
  readonly count: Data;
}

export const SeriesWire = defineWire<Series>({ kind: 'Series', carried: whole });
