import { withScenes } from '../methods/harness/scene.ts';
import { inTurns } from './against-baseline.ts';

const FRAMES = 10;
const SCENES = [
  { landing: 'flat', set: { 'tilt.rotate': [0, 0, 0] }, stiffnesses: [1e6, 1e7, 1e8, 1e9] },
  { landing: 'on a corner', set: {}, stiffnesses: [1e6, 1e7, 1e8] },
];

/** The jelly of mpm-drop, from just above the floor through its landing, under both integrators. */
export function crossover(device) {
  return withScenes(device, 'mpm-drop', { set: { resolution: 24, centre: [0.5, 0.3, 0.5] } }, async (start) => {
    const rows = [];
    for (const { landing, set, stiffnesses } of SCENES) {
      let last = { youngs: 0, gain: 1 };
      for (const youngs of stiffnesses) {
        const explicit = await start({ set: { ...set, youngs } });
        const implicit = await start({ set: { ...set, youngs, integrator: 'implicit' } });
        const seconds = await inTurns([() => explicit.advance(), () => implicit.advance()], FRAMES);
        const gain = seconds[0] / seconds[1];
        // Interpolated between the logarithms.
        const level = last.youngs * (youngs / last.youngs) ** (Math.log(last.gain) / Math.log(last.gain / gain));
        rows.push({
          landing,
          'E, Pa': youngs.toExponential(0),
          'explicit steps': explicit.steps,
          'implicit steps': implicit.steps,
          'explicit, s per s': seconds[0] / explicit.time,
          'implicit, s per s': seconds[1] / implicit.time,
          'speed-up': gain,
          'level at, Pa': last.gain < 1 && gain >= 1 ? level.toExponential(1) : '',
          warnings: explicit.warnings.length + implicit.warnings.length,
        });
        last = { youngs, gain };
      }
    }
    return rows;
  });
}
