import { type Check, largest, within } from '../harness/check.ts';

const near = (value, target) => within(value, target, 0.06 * target, 'm');

export default {
  title: 'Drop impact',
  about: `A disc of Oldroyd-B liquid, 1 m and 16 cells across, hits a sticky plate at Re = 5 and Fr = 2.26, in 1,500 steps with 1% of PIC. Its width is four standard deviations of x.
It spreads and then draws back; the targets come from the same scheme in double precision, within 6%. A Newtonian drop only spreads, and one with a tenth of the sound speed loses volume.
The semi-implicit step shares no transfer or solve with the others, keeps no J, and takes steps ten times as long. It spreads further than that, and has no upper bound here,
since the targets are not converged values: they include the PIC share and the hold of sticky nodes a cell above the plate.`,
  graph: 'polymer-drop',
  cases: [
    { name: 'Oldroyd-B', slow: true },
    { name: 'Oldroyd-B, first order', set: { scheme: 'euler' }, slow: true },
    { name: 'Oldroyd-B, semi-implicit', set: { scheme: 'stokes' }, slow: true },
    { name: 'Newtonian', set: { solventShare: 1 }, mustFail: ['Widest', 'Its time'], slow: true },
    { name: 'c₀ = 1', set: { soundSpeed: 1 }, mustFail: ['Change of volume'], slow: true },
  ],
  async measure(start, { scheme }) {
    const simulation = await start();
    const [curve, dilations] = [[], []];
    while (simulation.frame < 30) {
      await simulation.advance();
      const { variance, dilation } = await simulation.probes();
      curve.push([simulation.time, 4 * Math.sqrt(variance)]);
      dilations.push(dilation);
    }
    const [time, widest] = curve.reduce((best, point) => (point[1] > best[1] ? point : best));
    const figures = {
      Widest: scheme === 'stokes' ? { value: widest, unit: 'm', min: 0.94 * 2.16 } : near(widest, 2.16),
      'Its time': within(time, 1.2, 0.25, 's'),
      'At 3 s': near(curve[29][1], 1.75),
      ...(scheme !== 'stokes' && { 'Change of volume': { value: 100 * largest(dilations), unit: '%', max: 2 } }),
    };
    return { figures, curve };
  },
  plot: {
    x: { label: 'Time (s)', ticks: [0, 1, 2, 3] },
    y: { label: 'Width (m)', ticks: [1, 1.5, 2, 2.5] },
    series: [],
  },
} satisfies Check;
