import type { Particles } from '../../../src/data/particles.ts';
import type { Simulation } from '../../../src/eval/simulation.ts';
import { mean } from '../harness/check.ts';
import type { Particle } from '../harness/read.ts';

export const DX = 1 / 32;

export const meanOf = (particles: readonly Particle[], part: 'position' | 'velocity'): number[] =>
  particles[0][part].map((_, axis) => mean(particles.map((particle) => particle[part][axis])));

/** Each particle's offset from the centroid. */
export function armsOf(particles: readonly Particle[]): number[][] {
  const centre = meanOf(particles, 'position');
  return particles.map(({ position }) => position.map((x, axis) => x - centre[axis]));
}

/** An attribute's numbers, or its vectors' lengths. */
export async function readColumn(simulation: Simulation, name: string, path = 'end.particles'): Promise<number[]> {
  const reading = await simulation.read<Particles>(path);
  const { attributes, count } = reading.value;
  const planes = await reading.download(attributes[name], reading.single(count)[0]);
  return [...planes[0]].map((first, row) =>
    planes.length > 1 ? Math.hypot(...planes.map((plane) => plane[row])) : first,
  );
}

/** Takes `frames` frames, and measures after each of the last `kept`. */
export async function overLast<T>(
  simulation: Simulation,
  kept: number,
  frames: number,
  measure: () => Promise<T>,
): Promise<T[]> {
  const found: T[] = [];
  for (let frame = 1; frame <= frames; frame++) {
    await simulation.advance();
    if (frame > frames - kept) found.push(await measure());
  }
  return found;
}
