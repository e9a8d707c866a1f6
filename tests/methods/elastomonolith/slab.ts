import type { Simulation } from '../../../src/eval/simulation.ts';
import type { GraphEditor } from '../../../src/graph/edits.ts';
import { coupledBy } from '../coupling-ports/schemes.ts';
import { readMesh } from '../fem-and-rigid-solids/solids.ts';

export const FLOOR = 0.1;

/** The forces of the contacts found at the slab's lowest vertices and at its others, and the height of its underside. */
export async function readSlab(simulation: Simulation) {
  const { rest, position, support } = await readMesh(simulation);
  const isLowest = (_: unknown, vertex: number) => rest[vertex][1] < FLOOR + 1e-4;
  return {
    below: support.filter(isLowest),
    above: support.filter((_, vertex) => !isLowest(_, vertex)),
    clearance: Math.min(...position.map(([, y]) => y)) - FLOOR,
  };
}

export const lift = (forces: number[][]): number => forces.reduce((sum, [, y]) => sum + y, 0);

export const inOrder = (order: string) => (editor: GraphEditor) => {
  coupledBy('sequential')(editor);
  editor.set('couple.order', order);
};
