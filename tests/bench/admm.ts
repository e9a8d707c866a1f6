import { withScenes } from '../methods/harness/scene.ts';
import { inTurns } from './against-baseline.ts';

const FRAMES = 2;
const INTEGRATORS = ['explicit', 'implicit', 'admm'];
const LANDING = { resolution: 20, fps: 40, centre: [0.5, 0.22, 0.5], 'seed.velocity': [0, -1, 0] };
const SCENES = [
  { material: 'jelly', youngs: 1e7 },
  { material: 'sand', youngs: 1e7 },
];

/** The tilted cube of mpm-drop as it lands, under each integrator with its own step. */
function landings(device) {
  return withScenes(device, 'mpm-drop', { set: LANDING }, async (start) => {
    const rows = [];
    for (const set of SCENES) {
      const sides = [];
      for (const integrator of INTEGRATORS) sides.push(await start({ set: { ...set, integrator } }));
      const turns = sides.map((simulation) => () => simulation.advance());
      await inTurns(turns, 1);
      const seconds = await inTurns(turns, FRAMES);
      for (const [at, integrator] of INTEGRATORS.entries()) {
        rows.push({
          material: set.material,
          'E, Pa': set.youngs.toExponential(0),
          integrator,
          steps: sides[at].steps,
          's per s': (seconds[at] * LANDING.fps) / FRAMES,
          'speed-up': seconds[0] / seconds[at],
          'height, m': (await sides[at].probes()).height,
        });
      }
    }
    return rows;
  });
}

export const ADMM_PARTS = {
  admm: { title: 'ADMM against Newton and explicit steps, per simulated second', measure: landings },
};
