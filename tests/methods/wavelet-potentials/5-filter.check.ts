import type { Check, Measured } from '../harness/check.ts';
import { faceValues, norm, recoveryError } from './fields.ts';

export default {
  title: 'Filter',
  about: `The two finest levels are dropped from the flow of equation 33 on 64² cells. With 3 half waves a side it must pass, and with 24 it must not. A CPU prototype gives an error of 2.1e-3,
and lets 3.1% of the L2 norm survive. Dropping four levels spoils the first, and dropping none keeps the second.`,
  graph: 'cellular-flow',
  cases: [
    { name: '3 half waves', set: { waves: 3, levels: 2 } },
    { name: '24 half waves', set: { waves: 24, levels: 2 } },
    { name: '3 half waves, four levels', set: { waves: 3, levels: 4 }, mustFail: ['Error'] },
    { name: '24 half waves, no filter', set: { waves: 24 }, mustFail: ['Survives'] },
  ],
  async measure(start, { waves }): Promise<Measured> {
    const simulation = await start({ watch: ['clean.field', 'recovered.velocity'] });
    if (waves === 3)
      return { figures: { Error: { value: await recoveryError(simulation, 'clean.field'), max: 5e-3 } } };
    const [before, after] = [
      await faceValues(simulation, 'clean.field'),
      await faceValues(simulation, 'recovered.velocity'),
    ];
    return { figures: { Survives: { value: (100 * norm(after)) / norm(before), unit: '%', max: 5 } } };
  },
} satisfies Check;
