import { type Check, within } from '../harness/check.ts';
import { readParticles } from '../harness/read.ts';
import { advanceTo } from '../harness/scene.ts';

const RUN_OUT = 'Run-out';
const EXPECTED = { 20: 0.89, 30: 0.6, 40: 0.47 };

/** The 3D angle whose cone is as strong in plane strain as this 2D one: there |dev| / pressure is 2/3 as large. */
function inChannel(angle: number): number {
  const sine = Math.sin((angle * Math.PI) / 180);
  const ratio = ((2 / 3) * sine) / (3 - sine);
  return (Math.asin((3 * ratio) / (1 + ratio)) * 180) / Math.PI;
}

export default {
  title: 'Dry collapse',
  about: `Sediment Substeps runs with no fluid and no debris test, in substeps of 0.5 ms. A column 0.1875 m wide and 0.375 m high falls from a slippery wall over a sticky floor, on cells of 1/32 m.
At 1 s the 98th percentile of x must be within 15% of 0.89, 0.60 and 0.47 m for friction angles of 20°, 30° and 40°, which a separate CPU prototype gave in 2D.
In 3D the column stands in a channel of four cells, with the angle that is as strong in plane strain. An elastic column does not spread.`,
  graph: 'sediment-mixture/dry-column',
  cases: [2, 3].flatMap((dim) => [
    ...[20, 30, 40].map((angle) => ({
      name: `${dim}D, ${angle}°${dim === 3 ? ` (${inChannel(angle).toFixed(1)}°)` : ''}`,
      set: { dim, frictionAngle: dim === 3 ? inChannel(angle) : angle },
      slow: true,
    })),
    {
      name: `${dim}D, 30°, no plasticity`,
      set: { dim },
      edit: (editor) => editor.replace('sand', { type: 'hencky', params: { density: 2000, youngs: 3e5 } }),
      mustFail: [RUN_OUT],
      slow: true,
    },
  ]),
  async measure(start, _, { name }) {
    const simulation = await start();
    await advanceTo(simulation, 100);
    const xs = (await readParticles(simulation)).map(({ position }) => position[0]).sort((a, b) => a - b);
    const expected = EXPECTED[Number.parseInt(name.slice(4), 10)];
    return { figures: { [RUN_OUT]: within(xs[Math.floor(0.98 * xs.length)], expected, 0.15 * expected, 'm') } };
  },
} satisfies Check;
