import { type Check, mean, within } from '../harness/check.ts';
import { readCells } from '../harness/read.ts';
import { advanceTo } from '../harness/scene.ts';

export default {
  title: 'Heat wave',
  about: `On 32 cells, T = cos 2πx with a diffusivity of 0.1 m²/s, τ = 0.5 s and F_T = 0.2, in implicit steps of 50 ms with r = 0.5 and r_s = 0.25. Insulating walls stand in for periodic sides,
with the same exact solution: the ripple overshoots, to −0.1495 at 1 s.`,
  graph: 'heat-wave',
  cases: [
    { name: 'GS4' },
    { name: 'GS4, 3D', set: { dim: 3 }, slow: true },
    { name: 'Fourier', set: { fourierShare: 1 }, mustFail: ['Amplitude'] },
    { name: 'Backward Euler', set: { scheme: 'euler' }, mustFail: ['Amplitude'], slow: true },
  ],
  async measure(start) {
    const simulation = await start();
    await advanceTo(simulation, 20);
    const { cells } = await readCells(simulation, 'end.temperature');
    const amplitude = 2 * mean(cells.map(({ position, value }) => value * Math.cos(2 * Math.PI * position[0])));
    return { figures: { Amplitude: within(amplitude, -0.1495, 0.003) } };
  },
} satisfies Check;
