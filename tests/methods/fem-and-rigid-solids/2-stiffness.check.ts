import type { GraphEditor } from '../../../src/graph/edits.ts';
import { type Check, mean, within } from '../harness/check.ts';
import { advanceTo } from '../harness/scene.ts';
import { readMesh } from './solids.ts';

const SAG = 'Drop of the free end, over the exact one';

const BAR = {
  dim: 3,
  youngs: 1e6,
  'beam.centre': [0.5, -0.5, 0.5],
  'beam.size': [0.2, 1, 0.2],
  'beam.counts': [2, 10, 2],
  'wall.centre': [0.5, 0.5, 0.5],
  'wall.size': [1, 1, 1],
};

function solveOnce(editor: GraphEditor): void {
  editor.add('system', { type: 'corotated-system', inputs: { elastic: 'sim.elastic', dt: 'substep.dt' } });
  editor.add('jacobi', { type: 'jacobi', inputs: { system: 'system.system' } });
  editor.add('solve', {
    type: 'linear-solve',
    inputs: { system: 'system.system', preconditioner: 'jacobi.preconditioner', guess: 'system.guess' },
  });
  editor.add('advance', {
    type: 'advance-solid',
    inputs: { elastic: 'sim.elastic', velocity: 'solve.solution', dt: 'substep.dt' },
  });
  editor.connect('advance.elastic', 'end.elastic');
}

export default {
  title: 'Stiffness',
  about: `A cantilever of 1 by 0.2 m, with 40 × 8 × 2 triangles, E = 1e7 and ν = 0, takes 40 steps of 0.05 s. Its tip must sag by Timoshenko's 0.0380 m within 7%, with every material. A mesh with one element through its depth locks, and must fail.
In 3D a bar of 0.2 × 1 × 0.2 m with E = 1e6, hung by its top, must stretch by ρ g L² / 2E = 4.905 mm within 3%.`,
  graph: 'cantilever',
  cases: [
    { name: 'Stable neo-Hookean' },
    ...['neo-hookean', 'fixed-corotated', 'corotated'].map((material) => ({
      name: `Material ${material}`,
      set: { material },
      slow: true,
    })),
    { name: 'Corotated System', set: { material: 'corotated' }, edit: solveOnce },
    { name: 'One element deep', set: { 'beam.counts': [5, 1, 1] }, mustFail: [SAG] },
    { name: 'Hanging bar, 3D', set: BAR, slow: true },
    { name: 'Hanging bar, Corotated System', set: { ...BAR, material: 'corotated' }, edit: solveOnce, slow: true },
  ],
  async measure(start) {
    const simulation = await start();
    await advanceTo(simulation, 40);
    const { dim, rest, displacement } = await readMesh(simulation);
    const end = displacement.filter((_, vertex) => (dim === 2 ? rest[vertex][0] : -rest[vertex][1]) > 0.999);
    const drop = -mean(end.map(([, y]) => y));
    return {
      figures: {
        [SAG]: dim === 2 ? within(drop / 0.038, 1, 0.07) : within(drop / 4.905e-3, 1, 0.03),
        Warnings: { value: simulation.warnings.length, max: 0 },
      },
    };
  },
} satisfies Check;
