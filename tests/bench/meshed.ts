import { withScenes } from '../methods/harness/scene.ts';
import { inTurns } from './against-baseline.ts';

const FRAMES = 9;

/** The same particles, with nothing on the step's input for further forces. */
const forceless = { edit: (editor) => editor.inside('step').disconnect('mpm.energy') };

const WAYS = [
  { name: 'springs, explicit', set: {} },
  { name: 'elements, explicit', set: { cloth: 'elements' } },
  { name: 'springs, implicit', set: { integrator: 'implicit' } },
];

/** cream-on-cloth through its landing, against an explicit step that leaves the cloth's forces out. */
export const meshedCost = (device) =>
  withScenes(device, 'cream-on-cloth', forceless, (startPlain) =>
    withScenes(device, 'cream-on-cloth', {}, async (start) => {
      const runs = [await startPlain()];
      for (const { set } of WAYS) runs.push(await start({ set }));
      const jobs = runs.map((run) => () => run.advance());
      await inTurns(jobs, 1);
      const before = runs.map(({ steps, time }) => ({ steps, time }));
      const seconds = await inTurns(jobs, FRAMES);
      const steps = runs.map((run, at) => run.steps - before[at].steps);
      return ['no mesh forces', ...WAYS.map(({ name }) => name)].map((cloth, at) => ({
        cloth,
        steps: steps[at],
        'ms a step': (1000 * seconds[at]) / steps[at],
        'over the first': seconds[at] / steps[at] / (seconds[0] / steps[0]),
        's per s': seconds[at] / (runs[at].time - before[at].time),
      }));
    }),
  );
