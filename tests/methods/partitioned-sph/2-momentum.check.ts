import { numbersOf } from '../../support/running.ts';
import { type Check, mean, sum } from '../harness/check.ts';
import { readAll } from '../implicit-sph/liquid.ts';
import { readDisc } from './disc.ts';

const STEP = 0.002;

const halfLoad = (editor) => editor.inside('step').inside('fluid').set('load.a', 0);

export default {
  title: 'The load balances the liquid',
  about: `A block of 30 x 30 particles (10 deep in 3D) at 1 m/s hits a free disc of radius 0.1 m and half its density, with no gravity, for 100 steps of 2 ms. The imbalance is the worst over the steps of
the load's impulse plus the liquid's change of momentum, over the whole momentum. It is taken in each step's last call, which under weak coupling is every call. The baseline drops the load of the divergence solve.`,
  graph: 'sph/floating',
  set: {
    gravity: [0, 0, 0],
    tank: [1.6, 1.2, 0.6],
    block: [0.6, 0.6, 0.2],
    corner: [0.2, 0.3, 0.2],
    velocity: [1, 0, 0],
    centre: [0.92, 0.6, 0.3],
    radius: 0.1,
    density: 500,
  },
  cases: [
    { name: 'Reduced model' },
    { name: 'Weak', set: { coupling: 'weak' }, slow: true },
    { name: 'Reduced model, 3D', set: { dim: 3 }, slow: true },
    { name: 'Half the load', edit: halfLoad, mustFail: ['Imbalance'], slow: true },
  ],
  async measure(start) {
    const simulation = await start({ watch: ['step.load'] });
    const momentum = (particles) => sum(particles.map(({ mass, velocity }) => mass * velocity[0]));
    const whole = momentum(await readAll(simulation));
    let [before, imbalance, compression] = [whole, 0, 0];
    while (simulation.frame < 100) {
      const [force] = (await numbersOf(await simulation.read('step.load')))['blocks.bodies'];
      await simulation.advance();
      const particles = await readAll(simulation);
      imbalance = Math.max(imbalance, Math.abs(momentum(particles) - before + STEP * force) / whole);
      compression = Math.max(compression, mean(particles.map(({ volumeRatio }) => Math.max(1 / volumeRatio - 1, 0))));
      before = momentum(particles);
    }
    return {
      figures: {
        Imbalance: { value: imbalance, max: 1e-4 },
        'Mean compression': { value: 100 * compression, unit: '%', max: 0.5 },
        'Speed of the disc': { value: (await readDisc(simulation)).speed, unit: 'm/s', min: 0.3 },
      },
    };
  },
} satisfies Check;
