import { withScenes } from '../methods/harness/scene.ts';
import { inTurns } from './against-baseline.ts';

const STIFFNESSES = [1e5, 1e6, 1e7, 1e8];
const FRAMES = 8;

/** The jelly of mpm-drop, from 0.1 m above the floor through its landing, under both integrators. */
export function crossover(device) {
  return withScenes(device, 'mpm-drop', { set: { resolution: 32, centre: [0.5, 0.35, 0.5] } }, async (start) => {
    const rows = [];
    for (const youngs of STIFFNESSES) {
      const explicit = await start({ set: { youngs } });
      const implicit = await start({ set: { youngs, integrator: 'implicit' } });
      const seconds = await inTurns([() => explicit.advance(), () => implicit.advance()], FRAMES);
      const gain = seconds[0] / seconds[1];
      const before = rows.at(-1);
      const [lastGain, lastYoungs] = [before?.["implicit's speed-up"], STIFFNESSES[rows.length - 1]];
      // Interpolated between the logarithms.
      const level = lastYoungs * (youngs / lastYoungs) ** (Math.log(lastGain) / Math.log(lastGain / gain));
      rows.push({
        'E, Pa': youngs.toExponential(0),
        'explicit steps': explicit.steps,
        'implicit steps': implicit.steps,
        'explicit, s per s': seconds[0] / explicit.time,
        'implicit, s per s': seconds[1] / implicit.time,
        "implicit's speed-up": gain,
        'level at, Pa': lastGain < 1 && gain >= 1 ? level.toExponential(1) : '',
        warnings: explicit.warnings.length + implicit.warnings.length,
      });
    }
    return rows;
  });
}
