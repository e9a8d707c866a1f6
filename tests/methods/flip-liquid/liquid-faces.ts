import type { Simulation } from '../../../src/eval/simulation.ts';
import { readFaces } from '../harness/read.ts';

/** The projected velocity on each face with a liquid cell on either side, and the open share of that face. */
export async function liquidFaces(simulation: Simulation, isLiquid: (position: number[]) => boolean) {
  const { domain, faces } = await readFaces(simulation, 'project.velocity');
  const open = (await readFaces(simulation, 'fractions.open')).faces;
  const beside = (position: number[], normal: number, side: number) =>
    position.with(normal, position[normal] + 0.5 * side * domain.dx);
  return faces
    .flatMap((list, normal) => list.map((face, index) => ({ ...face, normal, open: open[normal][index].value })))
    .filter(({ position, normal }) => [-1, 1].some((side) => isLiquid(beside(position, normal, side))));
}
