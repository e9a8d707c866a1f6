import type { Simulation } from '../../../src/eval/simulation.ts';
import { readCells } from '../harness/read.ts';

/** The count of cells where the solver's own sphere level set is negative. */
export async function liquidCells(simulation: Simulation): Promise<number> {
  return (await readCells(simulation, 'liquid/levelSet.levelSet')).cells.filter(({ value }) => value < 0).length;
}
