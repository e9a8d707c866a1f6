import type { Data, ElementType } from '../../src/data/data.ts';
import { type CellField, CellFieldWire, type FaceField, FaceFieldWire } from '../../src/data/fields.ts';
import { type Particles, ParticlesWire } from '../../src/data/particles.ts';
import { defineWire } from '../../src/data/wire.ts';

export const POM_POM_PAPER =
  'Su, Xue, Han, Jiang and Aanjaneya, A Unified Second-Order Accurate in Time MPM Formulation for Simulating Viscoelastic Liquids with Phase Change, 2021';

export const STATES = [ParticlesWire, CellFieldWire, FaceFieldWire];

/** A field takes its rate with it, round a zone too. `started` is 0 until its first step. */
export type RatedField = (CellField | FaceField) & { readonly gs4?: { readonly rate: Data; readonly started: Data } };

/** The constants of equation 46. The stage lies at `lead` dt, and a y'' of the increment e moves y by `gain` dt e. */
export interface Scheme {
  readonly lead: number;
  readonly gain: number;
  /** The rate at the stage is the old rate plus this times the increment. */
  readonly reach: number;
  /** The backward Euler step that gives an implicit stage, over dt. */
  readonly span: number;
}

export function schemeOf(radius: number, spurious: number): Scheme {
  const [lead, gain] = [1 / (1 + radius), 1 / (1 + spurious)];
  const reach = ((3 + radius + spurious - radius * spurious) * lead * gain) / 2;
  return { lead, gain, reach, span: (lead * gain) / reach };
}

/** What GS4 Correct needs to know of GS4 Predict. */
export interface Prediction {
  readonly kind: 'Prediction';
  readonly scheme: Scheme;
  readonly implicit: boolean;
  readonly dt: Data;
  /** Whether the first step trusts the stored rates. */
  readonly given: boolean;
  readonly before: Particles | RatedField;
  readonly stage: Particles | RatedField;
  /** The attributes that are stepped. */
  readonly names: readonly string[];
}

export const PredictionWire = defineWire<Prediction>({ kind: 'Prediction' });

export const rateName = (name: string): string => `${name}Rate`;

/** Position has no rate of its own where the velocity is stepped with it. */
export const isCarried = (name: string, names: readonly string[]): boolean =>
  name === 'position' && names.includes('velocity');

export const isReal = (type: ElementType): boolean => type === 'f32' || /^(vec|mat)/.test(type);
