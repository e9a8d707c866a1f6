import { type Check, sum } from '../harness/check.ts';
import { readParticles } from '../harness/read.ts';
import { readVertices } from '../mpm-lagrangian-forces/meshes.ts';

const momentum = (points) => sum(points.map(({ mass, velocity }) => mass * velocity[0]));
const kinetic = (points) => sum(points.map(({ mass, velocity }) => (mass * Math.hypot(...velocity) ** 2) / 2));

function pinned(editor) {
  editor.add('all', { type: 'sphere', params: { radius: 9 } });
  editor.add('pin', { type: 'pin', inputs: { elastic: 'square.elastic', region: 'all.shape' } });
  editor.link('pin.elastic', 'sim.elastic');
}

export default {
  title: 'Two-way exchange',
  about: `A block of 10 x 10 particles (x 6 in 3D) at 1 m/s hits a free elastic square of half its mass, with no gravity, for 75 steps of 2 ms. The figures are the worst over the run, but for the solid's last speed.
The baseline's solid is scripted to stand still.`,
  graph: 'sph/square',
  cases: [
    { name: 'Proxy split' },
    { name: 'Joint', set: { scheme: 'joint' }, slow: true },
    { name: 'Three phases', set: { scheme: 'three-phase' } },
    { name: 'Proxy split, 3D', set: { dim: 3 }, slow: true },
    { name: 'One way', edit: pinned, mustFail: ['Error in momentum', 'Speed of the solid'], slow: true },
  ],
  async measure(start) {
    const simulation = await start();
    const first = await readParticles(simulation);
    let [error, gain, solid] = [0, 0, []];
    while (simulation.frame < 75) {
      await simulation.advance();
      solid = await readVertices(simulation);
      const all = [...(await readParticles(simulation)), ...solid];
      error = Math.max(error, Math.abs(momentum(all) / momentum(first) - 1));
      gain = Math.max(gain, kinetic(all) / kinetic(first) - 1);
    }
    return {
      figures: {
        'Error in momentum': { value: 100 * error, unit: '%', max: 1 },
        'Gain in kinetic energy': { value: 100 * gain, unit: '%', max: 2 },
        'Speed of the solid': { value: momentum(solid) / sum(solid.map(({ mass }) => mass)), unit: 'm/s', min: 0.4 },
      },
    };
  },
} satisfies Check;
