import { type Check, within } from '../harness/check.ts';
import { follow } from '../harness/scene.ts';

export default {
  title: 'Heat wave on particles',
  about: `The same ripple under \`gs4-heat-step\`, whose particles carry the temperature and the flux. The bound is our choice, and is wider for the smoothing of the transfers.`,
  graph: 'carried-heat-wave',
  cases: [
    { name: 'GS4', slow: true },
    { name: 'GS4, 3D', set: { dim: 3 }, slow: true },
    { name: 'Fourier', set: { fourierShare: 1 }, mustFail: ['Amplitude'], slow: true },
  ],
  async measure(start) {
    const curve = await follow(await start(), 'amplitude', 20);
    return { figures: { Amplitude: within(curve[20][1], -0.1495, 0.01) } };
  },
} satisfies Check;
