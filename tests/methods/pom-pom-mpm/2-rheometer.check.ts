import { type Check, within } from '../harness/check.ts';
import { readMatrices } from '../harness/read.ts';
import { advanceTo } from '../harness/scene.ts';

const near = (value, target) => within(value, target, 0.005 * Math.abs(target));
const STRETCHED = { shear: 0, start: [9.5, -0.25, -0.25], arms: 2 };

async function strainAt(simulation, frame) {
  await advanceTo(simulation, frame);
  return (await readMatrices(simulation, 'end.particles', 'conformation'))[0];
}

async function startUp(simulation, settles) {
  const curve = [];
  for (let frame = 0; frame <= 12; frame++) curve.push([frame / 20, (await strainAt(simulation, frame))[0][1]]);
  const [time, peak] = curve.reduce((best, point) => (point[1] > best[1] ? point : best));
  const figures = { 'Peak s_xy': near(peak, 2.218), 'Its time': within(time, 0.4, 0.025, 's') };
  if (!settles) return { figures };
  const s = await strainAt(simulation, 400);
  const steady = {
    s_xy: near(s[0][1], 1.227),
    s_xx: near(s[0][0], 7.7),
    s_yy: near(s[1][1], -0.639),
    s_zz: near(s[2][2], -0.567),
  };
  return { figures: { ...figures, ...steady } };
}

export default {
  title: 'Start-up of shear, and retraction',
  about: `One particle in 3D, with λ_b = 1 s and λ_s = 0.5 s, in steps of 1 ms. Sheared at 10/s with Q = 4 and α = 0.1, its stress overshoots, and has thinned by 20 s; the targets come from the
equations in double precision, within 0.5%. At rest with Q = 2, a stretch A of 2 obeys dA/dt = −(A − 1) exp(A − 1) / λ_s whatever α is, and is 1.390 at 0.25 s.
"First order" is the update that \`mpm-step\` uses.`,
  graph: 'polymer-point',
  cases: [
    { name: 'Overshoot' },
    { name: 'Shear', settles: true, slow: true },
    { name: 'Shear, first order', set: { scheme: 'euler' }, settles: true, slow: true },
    { name: 'Retraction', set: STRETCHED },
    { name: 'Retraction, α = 1', set: { ...STRETCHED, anisotropy: 1 }, slow: true },
    { name: 'Retraction, first order', set: { ...STRETCHED, scheme: 'euler' }, slow: true },
    {
      name: 'Oldroyd-B',
      set: { model: 'oldroyd-b' },
      settles: true,
      mustFail: ['Peak s_xy', 's_xy', 's_yy'],
      slow: true,
    },
    { name: 'Retraction, ignoring Q', set: { ...STRETCHED, arms: 1e9 }, mustFail: ['Stretch'] },
  ],
  async measure(start, { shear }, { settles }) {
    if (shear !== 0) return startUp(await start(), settles);
    const s = await strainAt(await start(), 5);
    return { figures: { Stretch: within(Math.sqrt(1 + (s[0][0] + s[1][1] + s[2][2]) / 3), 1.39, 0.002) } };
  },
} satisfies Check;
