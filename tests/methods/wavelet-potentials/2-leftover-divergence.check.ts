import type { Check } from '../harness/check.ts';
import { recoveryError } from './fields.ts';

export default {
  title: 'Leftover divergence',
  about: `The flow of equation 33 on 64² cells is spoilt by the discrete gradient of cos(πx) cos(4πy), scaled to a largest value of 0.01, as a loose projection would leave it.
The error is against the clean flow. Wavelets drop most of the gradient, while sweeping sums it up. A CPU prototype gives 1.4e-4 and 4e-2.`,
  graph: 'cellular-flow',
  set: { ripple: 0.01 },
  cases: [{ name: 'wavelet' }, { name: 'sweep', set: { recovery: 'sweep' }, mustFail: ['Error'] }],
  async measure(start) {
    const simulation = await start({ watch: ['clean.field', 'recovered.velocity'] });
    return { figures: { Error: { value: await recoveryError(simulation, 'clean.field'), max: 5e-4 } } };
  },
} satisfies Check;
