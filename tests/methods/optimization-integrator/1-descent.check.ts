import { library } from '../../../nodes/index.ts';
import { editGraph, type GraphEditor } from '../../../src/graph/edits.ts';
import type { Check } from '../harness/check.ts';

const RISE = 'Largest rise, over the first energy';

function takeWholeSteps(editor: GraphEditor): void {
  editor.inside('newton').add('whole', { type: 'axpy', inputs: { y: 'loop.state', x: 'downhill.direction' } });
  for (const node of ['gradient', 'active', 'test', 'end'])
    editor.inside('newton').connect('whole.result', `${node}.state`);
}

export default {
  title: 'The energy never rises',
  about: `A block with E = 1e7 hits the floor at 2 m/s while it spins at 20 rad/s, in one backward Euler step of 1/24 s on a grid of 32². The first guess is free fall, which crushes it.
The minimisation is cut short after 0 to 12 Newton steps, and its energy may never exceed the one before by more than 1e-6 of the first. Without the line search it does.`,
  graph: 'one-minimisation',
  set: { 'guess.supported': false },
  cases: [
    { name: 'Fixed corotated' },
    { name: 'Neo-Hookean', set: { material: 'neo-hookean' }, slow: true },
    { name: 'Whole Newton steps', edit: takeWholeSteps, mustFail: [RISE] },
  ],
  async measure(start) {
    const simulation = await start();
    const { steps } = await simulation.probes();
    const warnings = simulation.warnings.length;
    const energies: number[] = [];
    for (let iterations = 0; iterations <= Math.min(steps, 12); iterations++) {
      const { graph } = editGraph(simulation.graph, library, (editor) => editor.set('iterations', iterations));
      await simulation.update(graph);
      energies.push((await simulation.probes()).energy);
    }
    const rises = energies.slice(1).map((energy, before) => (energy - energies[before]) / energies[0]);
    return {
      figures: {
        [RISE]: { value: Math.max(...rises), max: 1e-6 },
        'Newton steps': { value: steps, min: 3, max: 100 },
        Warnings: { value: warnings, max: 0 },
      },
    };
  },
} satisfies Check;
