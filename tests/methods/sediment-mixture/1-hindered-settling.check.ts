import { type Check, mean, within } from '../harness/check.ts';
import { readParticles } from '../harness/read.ts';
import { advanceTo } from '../harness/scene.ts';

const [FRACTION, SAND, WATER, DRAG] = [0.2, 2500, 1000, 0.39];
const [GRAINS, FLUID] = ['Velocity of the grains', 'Velocity of the water'];

/** The slip at which the drag on a node bears its weight. */
function terminalSlip(dim: number, dx: number): number {
  const volume = FRACTION * dx ** dim;
  const area = dim === 2 ? 2 * Math.sqrt(volume / Math.PI) : Math.PI * ((0.75 * volume) / Math.PI) ** (2 / 3);
  return Math.sqrt((SAND * volume * 9.81) / (0.5 * DRAG * (1 - FRACTION) ** -3.7 * WATER * area));
}

const unseen = (editor) => editor.set('step/toGrid/felt.maxFraction', 0);

export default {
  title: 'Hindered settling',
  about: `A band of grains with δ = 0.2, a density of 2500 kg/m³ and no stress sinks through a sealed tank of water, from 0.4 < y < 0.9 m, in steps of 2 ms with 5 substeps.
Drag bears its weight at a slip s, and the water that it displaces rises through it: v = −εs and u = δs. That is −0.467 and 0.117 m/s at 64², and −0.72 and 0.18 m/s at 32³.
Both are means over the particles in the middle of the band and away from the walls, at 0.2 s, and must be within 5%. A projection that leaves out the grains lets the water stand still.`,
  graph: 'sediment-mixture/suspension',
  cases: [
    { name: '2D', set: { dim: 2, resolution: 64 } },
    { name: '3D', set: { dim: 3, resolution: 32 }, slow: true },
    ...[2, 3].map((dim) => ({
      name: `${dim}D, grains left out of the projection`,
      set: { dim, resolution: dim === 2 ? 64 : 32 },
      edit: unseen,
      mustFail: [GRAINS, FLUID],
      slow: true,
    })),
  ],
  async measure(start, set) {
    const simulation = await start();
    await advanceTo(simulation, 100);
    const [grains, water] = [
      await readParticles(simulation, 'end.sediment'),
      await readParticles(simulation, 'end.liquid'),
    ];
    const middle = mean(grains.map(({ position }) => position[1]));
    const isInside = ({ position }) =>
      position.every((x, axis) => (axis === 1 ? Math.abs(x - middle) < 0.08 : Math.abs(x - 0.5) < 0.25));
    const rising = (particles) => mean(particles.filter(isInside).map(({ velocity }) => velocity[1]));
    const slip = terminalSlip(set.dim as number, 1 / (set.resolution as number));
    const near = (value: number, exact: number) => within(value, exact, 0.05 * Math.abs(exact), 'm/s');
    return {
      figures: { [GRAINS]: near(rising(grains), (FRACTION - 1) * slip), [FLUID]: near(rising(water), FRACTION * slip) },
    };
  },
} satisfies Check;
