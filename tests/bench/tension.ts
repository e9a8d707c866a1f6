import { countParticles } from '../../src/cli/start.ts';
import { withScenes } from '../methods/harness/scene.ts';
import { inTurns } from './against-baseline.ts';

const FRAMES = 4;
const set = { dim: 3, integrator: 'explicit', dt: 4e-4, steps: 5, spin: 1 };

/** The same substeps, by the group that has no surface. */
function plain(editor) {
  const { inputs } = editor.node('step');
  const params = { gravity: [0, 0, 0], maxStep: set.dt, soundCourant: 0.6 };
  editor.remove('iterations');
  editor.add('plain', { type: 'group', version: 1, group: 'mpm-step', params, inputs: { ...inputs } });
  editor.link('plain.particles', 'end.particles');
  editor.link('plain.dt', 'end.dt');
}

/** Explicit steps of a spinning ball, where the surface's work is the largest share. */
export const tensionCost = (device) =>
  withScenes(device, 'tense-drop', { set, edit: plain }, (startPlain) =>
    withScenes(device, 'tense-drop', { set }, async (start) => {
      const runs = [await startPlain(), await start()];
      const jobs = runs.map((run) => () => run.advance());
      await inTurns(jobs, 1);
      const [without, tense] = (await inTurns(jobs, FRAMES)).map((seconds) => (1000 * seconds) / (FRAMES * set.steps));
      const particles = await countParticles(runs[1]);
      return [{ particles, 'with tension, ms a step': tense, 'MPM Step, ms': without, ratio: tense / without }];
    }),
  );
