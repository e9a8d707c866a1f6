import type { Simulation } from '../../../src/eval/simulation.ts';
import { type Case, type Figure, largest } from '../harness/check.ts';
import { readFaces, readNodes, type Sample } from '../harness/read.ts';
import { SPLINES } from './cases.ts';
import type { Field, Grid } from './reference.ts';

/** Particles up to the walls of a small box with unequal sides, away from the origin. */
export const FILLED_BOX = { resolution: 7, radius: 10, size: [1.4, 1, 0.8], origin: [-0.3, 0.2, 0.1] };

/** A field's samples by component, and its grid. `set` is what the case sets. */
export async function readGrid(simulation: Simulation, path: string, set: NonNullable<Case['set']>) {
  const { grid: on = 'faces', spline = 'quadratic' } = set;
  const read = await (on === 'nodes' ? readNodes : readFaces)(simulation, path);
  const grid = { domain: read.domain, degree: SPLINES.indexOf(spline as string) + 1, on } as Grid;
  return { grid, samples: 'nodes' in read ? read.nodes : read.faces };
}

/** A site that is not stored gives NaN, so that a check which needs it cannot pass. */
export function lookUp(samples: Sample[][]): Field {
  const values = samples.map((list) => new Map(list.map(({ site, value }) => [String(site), value])));
  return (component, site) => values[component].get(String(site)) ?? Number.NaN;
}

/** Beyond a side, a dense field repeats its last site. */
export function lookUpDense(samples: Sample[][]): Field {
  const [field, lasts] = [lookUp(samples), samples.map((list) => list[list.length - 1].site)];
  const inside = (site: number[], last: number[]) => site.map((i, axis) => Math.max(0, Math.min(i, last[axis])));
  return (component, site) => field(component, inside(site, lasts[component]));
}

/** The largest error, over the largest expected value. */
export const relativeError = (actual: number[], expected: number[]): Figure => ({
  value: largest(expected.map((value, index) => value - actual[index])) / (largest(expected) || 1),
  max: 2e-5,
});

export const errorOnGrid = (samples: Sample[][], reference: Field): Figure =>
  relativeError(
    samples.flat().map(({ value }) => value),
    samples.flatMap((list, component) => list.map(({ site }) => reference(component, site))),
  );
