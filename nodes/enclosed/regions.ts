// Regions of fluid that touch no air. A value for each lies in row label - 1.
import { own } from '../../src/data/code.ts';
import { type Data, rows } from '../../src/data/data.ts';
import type { Unknowns } from '../../src/data/operators.ts';
import { defineWire, whole } from '../../src/data/wire.ts';
import { socket } from '../../src/eval/node.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import { type Regions, RegionsWire } from '../regions/regions.ts';
import { tallyRegions } from '../solver/sealed-regions.ts';

/** C v + q = 0: no region gains or loses fluid. Areas are in cell faces, as for a Coupling. */
export interface RegionConstraint {
  readonly kind: 'RegionConstraint';
  readonly regions: Regions;
  /** 1 / mass of the solids' unknowns. */
  readonly mobility: Unknowns;
  /** C v + q. */
  excess(velocity: Unknowns): Data;
  /** Cᵀ x. */
  force(values: Data): Unknowns;
  /** K⁻¹ x, with K = C M⁻¹ Cᵀ. Regions that the solids cannot change are left out. */
  solve(values: Data): Data;
  /** The same with the matrix that the constant pressures are to be found by. */
  estimate(values: Data): Data;
}

/** The constant pressure of each region, in pascals, and what the last update of them learnt. */
export interface RegionPressures {
  readonly kind: 'RegionPressures';
  readonly values: Data;
  readonly step: Data;
  readonly excess: Data;
  readonly gain: Data;
}

export const RegionConstraintWire = defineWire<RegionConstraint>({ kind: 'RegionConstraint' });
export const RegionPressuresWire = defineWire<RegionPressures>({ kind: 'RegionPressures', carried: whole });

export const regionsInput = socket(RegionsWire, 'From Label Enclosed Regions.');
export const constraintInput = socket(RegionConstraintWire, 'From Region Constraint.');
export const pressuresInput = socket(RegionPressuresWire, 'The constant pressures.');

export function sumByRegion(recorder: Recorder, { label, rows: over }: Regions, values: Data): Data {
  const { low, high, largest } = tallyRegions(recorder, label, rows(over.capacity + 1), values);
  const args = { low, high, largest };
  return recorder.kernel({ module: 'solver/regions', entry: 'read_sum', over, args, write: { sum: 'f32' } }).sum;
}

export function fillRegions(recorder: Recorder, { label }: Regions, values: Data): Data {
  const kernel = { module: 'enclosed/labels', entry: 'fill', over: label.set, args: { label: own(label), values } };
  return recorder.kernel({ ...kernel, write: { result: 'f32' } }).result;
}
