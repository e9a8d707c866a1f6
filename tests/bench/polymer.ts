import { withScenes } from '../methods/harness/scene.ts';
import { inTurns } from './against-baseline.ts';

const SOLVERS = ['explicit', 'gs4', 'implicit', 'stokes'];

/** The bouncing cubes under each solver, which take turns from the fall to after the impact. */
export function polymerSolvers(device) {
  return withScenes(device, 'polymer-flow', { set: { resolution: 32 } }, async (start) => {
    const runs = [];
    for (const solver of SOLVERS) runs.push(await start({ set: { solver } }));
    const jobs = runs.map((simulation) => () => simulation.advance());
    await inTurns(jobs, 2);
    const before = runs.map(({ steps }) => steps);
    const seconds = await inTurns(jobs, 6);
    const steps = runs.map((simulation, at) => simulation.steps - before[at]);
    return SOLVERS.map((solver, at) => ({
      solver,
      steps: steps[at],
      'a step, over explicit': seconds[at] / steps[at] / (seconds[0] / steps[0]),
      'the run, over explicit': seconds[at] / seconds[0],
    }));
  });
}
