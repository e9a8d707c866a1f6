import { SimulationError } from '../../../src/errors.ts';
import type { Simulation } from '../../../src/eval/simulation.ts';
import type { GraphEditor } from '../../../src/graph/edits.ts';

export const CONVERGED = 'Steps before a warning or an error';

export const relaxed = (omega: number) => ({
  'couple.scheme': 'under-relaxation',
  'couple.omega': omega,
  'couple.maxIterations': 120,
});

export const coupledBy = (group: string) => (editor: GraphEditor) =>
  editor.replace('couple', { type: 'group', version: 1, group });

/** The fluid calls of each step, until the coupling itself reports trouble. Any other failure is thrown. */
export async function callsOf(simulation: Simulation, steps: number): Promise<number[]> {
  const calls: number[] = [];
  const isTrouble = (message: string) => /the coupling (diverges|ran out)|weak coupling/.test(message);
  while (calls.length < steps) {
    try {
      await simulation.advance();
    } catch (error) {
      if (error instanceof SimulationError && isTrouble(error.message)) break;
      throw error;
    }
    if (simulation.warnings.some(isTrouble)) break;
    if (simulation.warnings.length) throw new Error(simulation.warnings[0]);
    calls.push((await simulation.probes()).couplingIterations);
  }
  return calls;
}
