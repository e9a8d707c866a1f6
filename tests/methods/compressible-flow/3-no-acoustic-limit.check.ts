import { type Check, mean, within } from '../harness/check.ts';
import { readGas } from './gas.ts';

const CROSSING = 1 / 128 / Math.sqrt(1.4e4);

/** With no iteration, the pressure stays that of the equation of state. */
const explicit = (editor) => {
  const inside = editor.inside('step').inside('projection');
  inside.set('solve.maxIterations', 0);
  inside.set('solve.inexact', true);
};

export default {
  title: 'No acoustic limit',
  about: `A closed tube of 128 cells holds p = 1e4 (1 + 1e-3 cos πx), at a sound speed c of 118.3. After 256 steps of 0.5 dx / c, half a period, the mode is inverted, less the damping of backward Euler.
In steps of 20 dx / c, the largest departure from the mean pressure must not grow in 100 steps. The baseline applies the pressure explicitly, and is stopped once it has grown tenfold.`,
  graph: 'compressible-flow/sound',
  cases: [
    { name: '2D' },
    { name: '2D, B2B1', set: { elements: 'b2b1' }, slow: true },
    { name: '3D', set: { dim: 3 }, slow: true },
    { name: 'Explicit pressure', edit: explicit, mustFail: ['Growth in long steps'], slow: true },
  ],
  async measure(start) {
    const excess = async (simulation) =>
      (await readGas(simulation)).map(({ position: [x], pressure }) => ({ x, share: (pressure - 1e4) / 10 }));
    const short = await start({ set: { fps: 1 / (128 * CROSSING), maxStep: 0.5 * CROSSING } });
    await short.advance();
    const mode = 2 * mean((await excess(short)).map(({ x, share }) => share * Math.cos(Math.PI * x)));

    const long = await start({ set: { fps: 1 / (20 * CROSSING) } });
    let growth = 0;
    while (long.frame < 100 && growth < 10) {
      await long.advance();
      growth = Math.max(growth, ...(await excess(long)).map(({ share }) => Math.abs(share)));
    }
    return {
      figures: {
        'Mode after half a period': within(mode, -0.98, 0.03),
        'Growth in long steps': { value: growth, max: 1 },
        'Steps a frame': { value: long.steps / long.frame, max: 1 },
      },
    };
  },
} satisfies Check;
