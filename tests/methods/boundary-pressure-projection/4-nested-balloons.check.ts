import { readMesh, volumeOf } from '../fem-and-rigid-solids/solids.ts';
import { type Check, largest, sum, within } from '../harness/check.ts';
import { readSmall } from '../harness/read.ts';

const GROWTH = "The inner balloon's growth, over what was pumped";
const LEAK = 'couple/enclosedFluid/project.leak';

export default {
  title: 'Nested balloons',
  about: `Rings of radius 0.15 and 0.3 m (200 kg/m, stiffness 5e4 N) lie on 96² cells, and a source in the middle gives 0.05 m²/s for 50 steps of 0.01 s. The inner ring must take all of it within 5%,
and the ring of fluid between them keep its area within 2%. The flux handed to the fluid is read in each step's first pass, where the guess is worst. With projection alone, the balloon stays slack.`,
  graph: 'inflating-balloon',
  set: { balloons: 2, fps: 100, 'sim.frames': 50, ramp: 0, rate: 0.05, mass: 200, stiffness: 5e4 },
  cases: [
    { name: '2D', slow: true },
    { name: '3D', set: { dim: 3, resolution: 40, rate: 0.03, 'sim.frames': 20 }, slow: true },
    { name: 'Projection alone', set: { enclosed: 'projection-only' }, mustFail: [GROWTH], slow: true },
  ],
  async measure(start, { rate }) {
    const simulation = await start({ watch: [LEAK] });
    const volumes = async () => {
      const { dim, rest, position, faces } = await readMesh(simulation);
      const isInner = (face: number[]) => Math.hypot(...rest[face[0]].map((x) => x - 0.5)) < 0.2;
      const cones = [...position, Array(dim).fill(0.5)];
      const inside = (some: number[][]) => sum(some.map((face) => volumeOf(cones, [position.length, ...face])));
      const inner = inside(faces.filter(isInner));
      return { inner, between: inside(faces) - 2 * inner };
    };
    const before = await volumes();
    const leaks = [];
    while (simulation.frame < simulation.frames) {
      leaks.push((await readSmall(simulation, LEAK))[0] / Number(rate));
      await simulation.advance();
    }
    const after = await volumes();
    return {
      figures: {
        [GROWTH]: within((after.inner - before.inner) / (Number(rate) * simulation.time), 1, 0.05),
        'The volume between them, over its first': within(after.between / before.between, 1, 0.02),
        "Net flux handed to the fluid, over the source's": { value: largest(leaks), max: 1e-4 },
        Warnings: { value: simulation.warnings.length, max: 0 },
      },
    };
  },
} satisfies Check;
