import { type Check, largest } from '../harness/check.ts';
import { advanceTo } from '../harness/scene.ts';

// Ghia, Ghia and Shin 1982, Table I, at Re = 100.
const Y = [
  0, 0.0547, 0.0625, 0.0703, 0.1016, 0.1719, 0.2813, 0.4531, 0.5, 0.6172, 0.7344, 0.8516, 0.9531, 0.9609, 0.9688,
  0.9766, 1,
];
const U = [
  0, -0.03717, -0.04192, -0.04775, -0.06434, -0.1015, -0.15662, -0.2109, -0.20581, -0.13641, 0.00332, 0.23151, 0.68717,
  0.73722, 0.78871, 0.84123, 1,
];

const stokes = (editor) => editor.replace('solve', { type: 'group', group: 'stokes', version: 1 });

/** u on x = 0.5 at each face, between the speeds of the floor and the lid, which no face lies on. */
async function profileOf(simulation): Promise<[number, number][]> {
  const reading = await simulation.read('vertical.profile');
  const [values] = await reading.download(reading.value.values, reading.single(reading.value.count)[0]);
  const points = [...values].map((u, k): [number, number] => [k / (values.length - 1), u]);
  return [[0, 0], ...points.filter((_, k) => k % 2 === 1), [1, 1]];
}

function valueAt(curve, y) {
  const above = Math.max(
    1,
    curve.findIndex(([height]) => height >= y),
  );
  const [[y0, u0], [y1, u1]] = [curve[above - 1], curve[above]];
  return u0 + ((u1 - u0) * (y - y0)) / (y1 - y0);
}

export default {
  title: 'Lid-driven cavity',
  about: `The \`lid-cavity\` preset at 64². At Re = 100, u on x = 0.5 after 16 s must be within 0.02 of each of the 17 values of U. Ghia, K. N. Ghia and
C. T. Shin, 1982 (J. Comput. Phys. 48, 387-411, Table I, as given by PySPH). At Re = 1000 it runs for 80 s. The drift is the most that the profile
changes in the last second. Sides that slip fail.`,
  graph: 'lid-cavity',
  set: { fps: 1 },
  quick: { resolution: 24 },
  cases: [
    { name: 'Re = 100' },
    { name: 'Re = 100, Stokes', edit: stokes, slow: true },
    { name: 'Re = 1000', set: { reynolds: 1000 }, slow: true },
    {
      name: 'Re = 100, sides that slip',
      set: { 'domain.left': 'wall', 'domain.right': 'wall' },
      mustFail: ['Error'],
      slow: true,
    },
  ],
  async measure(start, { reynolds = 100 }) {
    const simulation = await start();
    await advanceTo(simulation, reynolds === 100 ? 15 : 79);
    const before = await profileOf(simulation);
    await simulation.advance();
    const curve = await profileOf(simulation);
    const error = largest(Y.map((y, k) => valueAt(curve, y) - U[k]));
    return {
      figures: {
        ...(reynolds === 100 && { Error: { value: error, unit: 'm/s', max: 0.02 } }),
        Drift: { value: largest(curve.map(([, u], k) => u - before[k][1])), unit: 'm/s', max: 2e-4 },
        uMin: { value: (await simulation.probes()).uMin, unit: 'm/s' },
      },
      curve,
    };
  },
  plot: {
    x: { label: 'y, m', ticks: [0, 0.2, 0.4, 0.6, 0.8, 1] },
    y: { label: 'u on x = 0.5, m/s', ticks: [-0.5, -0.25, 0, 0.25, 0.5, 0.75, 1] },
    series: [{ name: 'Ghia et al. 1982, Re = 100', style: 'dots', points: Y.map((y, k) => [y, U[k]]) }],
  },
} satisfies Check;
