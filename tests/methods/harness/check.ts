import type { NodeDefinition } from '../../../src/eval/node.ts';
import type { SimulationOptions } from '../../../src/eval/simulation.ts';
import type { GraphEditor } from '../../../src/graph/edits.ts';
import type { ParamValue } from '../../../src/graph/schema.ts';
import type { Plot } from '../../../src/io/plot/plot.ts';
import { type Start, withScenes } from './scene.ts';

/** A measured number and the range that it must lie in. */
export interface Figure {
  readonly value: number;
  readonly unit?: string;
  readonly min?: number;
  readonly max?: number;
}

export interface Case {
  readonly name: string;
  /** Parameters, named as for `--set`. */
  readonly set?: Readonly<Record<string, ParamValue>>;
  readonly edit?: (editor: GraphEditor) => void;
  /** Node types that only this case knows, such as a faulty step for `edit` to wire in. */
  readonly nodes?: readonly NodeDefinition[];
  readonly options?: SimulationOptions;
  /** Makes this a baseline: each figure named here must miss its bound. */
  readonly mustFail?: readonly string[];
  /** Figures that must stay within their bounds even in a baseline. */
  readonly mustHold?: readonly string[];
  /** Left to `npm run validate`. */
  readonly slow?: boolean;
}

export interface Measured {
  readonly figures: Readonly<Record<string, Figure>>;
  /** For the check's plot. */
  readonly curve?: readonly (readonly [number, number])[];
}

export interface Check {
  readonly title: string;
  /** For docs/validation.md: the scene, the source of the bounds, and the reason for any that was changed. */
  readonly about: string;
  /** The name of a file in graphs/checks/, or of a preset. */
  readonly graph: string;
  /** Parameters of every case. */
  readonly set?: Case['set'];
  /** Parameters that shrink every case for `npm test`. */
  readonly quick?: Case['set'];
  readonly cases: readonly Case[];
  /** `start` opens the graph with the case applied, and `set` is what the case sets. */
  measure(start: Start, set: NonNullable<Case['set']>, item: Case): Promise<Measured>;
  /** The cases' curves are added to it. */
  readonly plot?: Plot;
}

export interface Outcome extends Measured {
  readonly case: Case;
  /** Empty when the case did as it must. */
  readonly faults: readonly string[];
}

export const holds = ({ value, min = -Infinity, max = Infinity }: Figure): boolean => value >= min && value <= max;

export const within = (value: number, target: number, tolerance: number, unit?: string): Figure => ({
  value,
  unit,
  min: target - tolerance,
  max: target + tolerance,
});

/** The largest magnitude. It is NaN for no values, so that a check which looked at nothing cannot pass. */
export const largest = (values: readonly number[]): number =>
  values.length ? values.reduce((most, value) => Math.max(most, Math.abs(value)), 0) : Number.NaN;

export const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);

export const mean = (values: readonly number[]): number => sum(values) / values.length;

export function faultsOf(figures: Measured['figures'], { mustFail, mustHold = [] }: Partial<Case>): string[] {
  const judge = (name: string, isToHold: boolean) => {
    const figure = figures[name];
    // A baseline that could not be measured has not been seen to fail.
    if (!Number.isFinite(figure?.value)) return [`"${name}" was not measured`];
    if (holds(figure) === isToHold) return [];
    const range = `[${figure.min ?? '-inf'}, ${figure.max ?? 'inf'}]`;
    return [`"${name}" is ${figure.value}, and must lie ${isToHold ? 'in' : 'outside'} ${range}`];
  };
  return [
    ...(mustFail ? mustHold : Object.keys(figures)).flatMap((name) => judge(name, true)),
    ...(mustFail ?? []).flatMap((name) => judge(name, false)),
  ];
}

export async function runCase(device: GPUDevice, check: Check, item: Case, size: 'quick' | 'full'): Promise<Outcome> {
  const set = { ...check.set, ...item.set, ...(size === 'quick' && check.quick) };
  const measured = await withScenes(device, check.graph, { ...item, set }, (start) => check.measure(start, set, item));
  return { ...measured, case: item, faults: faultsOf(measured.figures, item) };
}
