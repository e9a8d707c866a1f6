import { SIDES } from '../../../src/data/domain.ts';
import type { Simulation } from '../../../src/eval/simulation.ts';
import { largest } from '../harness/check.ts';
import { readFaces } from '../harness/read.ts';

/** Settings for the domain's sides, in their order. */
export const sides = (...boundaries: string[]) =>
  Object.fromEntries(SIDES.map((side, index) => [`domain.${side}`, boundaries[index % boundaries.length]]));

export async function faceValues(simulation: Simulation, path: string): Promise<number[]> {
  return (await readFaces(simulation, path)).faces.flat().map(({ value }) => value);
}

/** Equation 32 of the paper: the largest error on any face, over the largest value. */
export async function recoveryError(simulation: Simulation, exactPath: string): Promise<number> {
  const [exact, found] = [await faceValues(simulation, exactPath), await faceValues(simulation, 'recovered.velocity')];
  return largest(found.map((value, face) => value - exact[face])) / largest(exact);
}

export const norm = (values: readonly number[]): number =>
  Math.sqrt(values.reduce((total, value) => total + value ** 2, 0));

/** Equations 33 and 34. */
export function cellularFlow(position: readonly number[]): number[] {
  const [[sx, sy, sz], [cx, cy, cz]] = [Math.sin, Math.cos].map((wave) => position.map((x) => wave(3 * Math.PI * x)));
  return position.length === 2 ? [sx * cy, -cx * sy] : [sx * cy - sx * cz, sy * cz - cx * sy, cx * sz - cy * sz];
}
