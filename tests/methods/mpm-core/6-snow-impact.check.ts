import type { Particles } from '../../../src/data/particles.ts';
import type { Check } from '../harness/check.ts';
import { advanceTo } from '../harness/scene.ts';

export default {
  title: 'Snow on impact',
  about: `A disc of default snow, of radius 0.1 m on 64² cells, hits a sticky floor at 3 m/s. After 0.1 s it must lie still, with some of it packed and some torn.
Without Clamp Plasticity it is a rubber ball.`,
  graph: 'snow-impact',
  cases: [
    { name: 'Explicit' },
    { name: 'Implicit', set: { integrator: 'implicit' }, slow: true },
    { name: 'No plasticity', set: { plastic: false }, mustFail: ['Mean vertical speed', 'Least Jp', 'Greatest Jp'] },
  ],
  async measure(start) {
    const simulation = await start();
    await advanceTo(simulation, 10);
    const { speed } = await simulation.probes();
    const reading = await simulation.read<Particles>('end.particles');
    const { attributes, count } = reading.value;
    const [dilations] = attributes.plasticDilation
      ? await reading.download(attributes.plasticDilation, reading.single(count)[0])
      : [[0]];
    return {
      figures: {
        'Mean vertical speed': { value: speed, unit: 'm/s', max: 0.3 },
        'Least Jp': { value: 1 + Math.min(...dilations), max: 0.9 },
        'Greatest Jp': { value: 1 + Math.max(...dilations), min: 1.1 },
      },
    };
  },
} satisfies Check;
