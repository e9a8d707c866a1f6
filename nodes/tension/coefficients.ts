import type { Data } from '../../src/data/data.ts';
import type { Collider } from '../../src/data/shapes.ts';
import type { Model } from '../materials/material.ts';

/** Single f32 values: max(least, tension + slope (attribute - reference)). */
export interface Tension {
  readonly tension: Data;
  readonly varies?: { readonly attribute: string } & Readonly<Record<'slope' | 'reference' | 'least', Data>>;
}

export interface TenseModel extends Model {
  readonly surface?: Tension;
}

/** A solid with its own contact angle, in degrees. */
export type WettedPart = Collider['parts'][number] & { readonly contactAngle?: Data };

export const ANGLE_RANGE = { unit: 'deg', min: 0, max: 180 };
