import { library } from '../../../nodes/index.ts';
import type { Simulation } from '../../../src/eval/simulation.ts';
import { editGraph, type GraphEditor } from '../../../src/graph/edits.ts';

export const STRONG = ['cut-cell', 'monolithic', 'partitioned'];

/** Replaces the node `couple`, and changes nothing else. */
export const coupledBy = (scheme: string) => (editor: GraphEditor) =>
  editor.replace('couple', { type: 'group', group: `${scheme}-coupling`, version: 1 });

export const swapTo = (simulation: Simulation, scheme: string) =>
  simulation.update(editGraph(simulation.graph, library, coupledBy(scheme)).graph);
