import { type Check, largest } from '../harness/check.ts';
import { readParticles } from '../harness/read.ts';
import { referenceArm } from './arm.ts';

/** The frames between which the elbow lifts the forearm. */
const LIFT = [84, 120];
const COAT = 0.008;

export default {
  title: 'A jug pours honey over the arm',
  about: `The \`honey-pour\` preset as it ships, for 5 s. Volume is that of the surface's level set, and its change is the largest in any frame.
The preset feeds that volume back to Volume Correction, since a surface this coarse loses thin films.
Inside is the most in any frame, of the colliders by the \`insideSolid\` probe, and of the exact arm in every twelfth frame by its winding number.
The coat is the honey within 8 mm of the skin at 5 s, after the elbow has lifted it for 1.5 s. Here gravity drains the honey further than the arm moves,
so its slip says nothing: the sleeve measures that.`,
  graph: 'honey-pour',
  cases: [
    { name: 'As shipped', slow: true },
    { name: 'No volume control', set: { 'missing.formula': '0' }, mustFail: ['Change of volume'], slow: true },
  ],
  async measure(start) {
    const [simulation, arm] = [await start(), await referenceArm()];
    const first = await simulation.probes();
    const [changes, inside, lift] = [[], [], []];
    while (simulation.frame < simulation.frames) {
      await simulation.advance();
      const { volume, insideSolid } = await simulation.probes();
      changes.push(volume / first.volume - 1);
      inside.push(insideSolid);
      if (simulation.frame % 12 !== 0) continue;
      const particles = await readParticles(simulation);
      inside.push(arm.countInside(particles, simulation.time));
      if (LIFT.includes(simulation.frame)) lift.push([particles, simulation.time]);
    }
    const { count, travel } = arm.slip(lift[1], lift[0], COAT);
    return {
      figures: {
        'Change of volume': { value: 100 * largest(changes), unit: '%', max: 3 },
        Inside: { value: largest(inside), max: 0 },
        'Particles in the coat': { value: count, min: 200 },
        "Skin's travel": { value: 1000 * travel, unit: 'mm', min: 40 },
        Warnings: { value: simulation.warnings.length, max: 0 },
      },
    };
  },
} satisfies Check;
