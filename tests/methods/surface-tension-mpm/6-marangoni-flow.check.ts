import type { GraphEditor } from '../../../src/graph/edits.ts';
import { type Check, mean, within } from '../harness/check.ts';
import { readParticles } from '../harness/read.ts';
import { armsOf, meanOf, overLast } from './drop.ts';

const [RADIUS, SLOPE] = [0.25, 0.4];
const [CORE, DRIFT] = ['Velocity of the core', 'Speed of the centre of mass'];

/** Takes the traction along the surface back out, from the outermost cell of the disc. That leaves k κ n. */
function normalForceAlone(editor: GraphEditor): void {
  const code = `let arm = position - 0.5;
let n = normalize(arm);
if length(arm) > ${RADIUS} - 1.0 / 32 { velocity -= 0.01 * ${SLOPE} * 32 / 10 * (Vec(along(0)) - n.x * n); }`;
  editor.add('cancel', { type: 'wgsl', params: { code }, inputs: { particles: 'ramp.particles' } });
  editor.link('cancel.particles', 'step.particles');
}

export default {
  title: 'A gradient of tension stirs a drop, and does not move it',
  about: `A drop of R = 0.25 and η = 1 has k = 1 + G (x − 0.5), with G = 0.4, for 30 steps of 10 ms. Over the last 15, the mean velocity within R / 2 of the centre is that
of Stokes flow: −3 G R / (16 η) in a disc, and −G R / (4 η) in a ball.`,
  graph: 'tense-drop',
  set: { slope: SLOPE, viscosity: 1, dt: 0.01 },
  cases: [
    { name: '2D', slow: true },
    { name: '3D, 24³', set: { dim: 3, resolution: 24 }, slow: true },
    { name: 'Normal force alone', edit: normalForceAlone, mustFail: [CORE, DRIFT], slow: true },
    { name: 'Half the viscous stress', set: { viscosity: 0.5 }, mustFail: [CORE], slow: true },
  ],
  async measure(start, { dim }) {
    const simulation = await start();
    const found = await overLast(simulation, 15, 30, async () => {
      const particles = await readParticles(simulation);
      const arms = armsOf(particles);
      const core = particles.filter((_, p) => Math.hypot(...arms[p]) < RADIUS / 2);
      return { core: meanOf(core, 'velocity')[0], drift: Math.hypot(...meanOf(particles, 'velocity')) };
    });
    const speed = SLOPE * RADIUS * (dim === 3 ? 1 / 4 : 3 / 16);
    return {
      figures: {
        [CORE]: within(mean(found.map(({ core }) => core)), -speed, 0.15 * speed, 'm/s'),
        [DRIFT]: { value: mean(found.map(({ drift }) => drift)), unit: 'm/s', max: 1e-3 },
      },
    };
  },
} satisfies Check;
