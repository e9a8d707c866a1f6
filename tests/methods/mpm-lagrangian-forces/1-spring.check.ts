import { type Check, largest, within } from '../harness/check.ts';
import { AS_ORDINARY, distance, readVertices } from './meshes.ts';

const [REST, AMPLITUDE, PERIOD] = [0.36, 0.04, 0.2 * Math.PI];

export default {
  title: 'A spring across empty space',
  about: `Two particles of 1 kg start 0.4 m apart, on a spring of 50 N/m and 0.36 m, and take 1300 steps of 1 ms. The period is 2π √(m / 2c) = 0.6283 s,
read from the times at which the spring passes its rest length; it is 0 if it never does. The amplitude is that of the second swing.`,
  graph: 'meshed-spring',
  cases: [
    { name: 'Explicit' },
    { name: 'Explicit, 3D', set: { dim: 3 }, slow: true },
    { name: 'Midpoint', set: { integrator: 'midpoint' }, slow: true },
    { name: 'Ordinary particles', ...AS_ORDINARY, mustFail: ['Period'] },
  ],
  async measure(start) {
    const simulation = await start();
    const curve: [number, number][] = [];
    while (simulation.frame < 130) {
      await simulation.advance();
      const [a, b] = await readVertices(simulation);
      curve.push([simulation.time, distance(a.position, b.position) - REST]);
    }
    const zeros = curve.slice(1).flatMap(([time, now], at) => {
      const [earlier, before] = curve[at];
      return now * before < 0 ? [earlier + ((time - earlier) * before) / (before - now)] : [];
    });
    const swing = largest(curve.filter(([time]) => time > PERIOD + 0.1).map(([, extension]) => extension));
    return {
      figures: {
        Period: within(zeros.length > 2 ? zeros[2] - zeros[0] : 0, PERIOD, 0.005 * PERIOD, 's'),
        Amplitude: within(swing, AMPLITUDE, 0.01 * AMPLITUDE, 'm'),
      },
    };
  },
} satisfies Check;
