import type { Check } from '../harness/check.ts';
import { readParticles } from '../harness/read.ts';
import { topSpeed } from './liquid.ts';

const LIMIT = 0.5;

function explicitly(editor) {
  const solve = editor.inside('sph').inside('proxy').inside('fluid');
  solve.add('force', { type: 'right-hand-side', inputs: { system: 'linearise.system' } });
  const inputs = { residual: 'force.rhs', preconditioner: 'linearise.mass' };
  solve.add('kick', { type: 'apply-preconditioner', inputs });
  solve.link('kick.correction', 'step.x');
}

export default {
  title: 'Stiff and thick at a large step',
  about: `The tank with k = 1 MPa and 10,000 Pa s, for 50 steps of 2 ms: 6 times the limit of sound, and 200 times that of viscosity. The baseline divides the same forces by the mass alone.
A run ends when it passes the bound.`,
  graph: 'sph/tank',
  set: { stiffness: 1e6, viscosity: 1e4 },
  cases: [
    { name: '2D' },
    { name: '3D', set: { dim: 3 }, slow: true },
    { name: 'Explicit', edit: explicitly, mustFail: ['Top speed'], slow: true },
  ],
  async measure(start) {
    const simulation = await start();
    let most = 0;
    while (simulation.frame < 50 && most <= LIMIT) {
      await simulation.advance();
      most = Math.max(most, topSpeed(await readParticles(simulation)));
    }
    return { figures: { 'Top speed': { value: most, unit: 'm/s', max: LIMIT } } };
  },
} satisfies Check;
