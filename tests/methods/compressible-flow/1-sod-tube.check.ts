import { type Check, mean, within } from '../harness/check.ts';
import { readGas } from './gas.ts';
import { contactOf, exactAt, SOD } from './riemann.ts';

const TIME = 0.2;
const exact = (x: number) => exactAt(...SOD, (x - 0.5) / TIME);

export default {
  title: "Sod's shock tube",
  about: `A closed tube of 400 × 4 (× 4) cells holds (ρ, u, p) = (1, 0, 1) left of its middle and (0.125, 0, 0.1) right of it. At t = 0.2 the plateaus must be within 2% of an exact Riemann solver's,
and the shock within 0.01 of 0.8504. The contact's width is from 10% to 90% of its jump.`,
  graph: 'compressible-flow/shock-tube',
  cases: [
    { name: '2D' },
    { name: '2D, B2B1', set: { elements: 'b2b1' }, slow: true },
    ...[0, 1, 2].map((axis) => ({ name: `3D along ${'xyz'[axis]}`, set: { dim: 3, axis }, slow: true })),
    { name: 'First-order upwinding', set: { scheme: 'upwind' }, mustFail: ['Contact width'] },
  ],
  async measure(start, set, item) {
    const simulation = await start();
    const before = await simulation.probes();
    await simulation.advance();
    const after = await simulation.probes();
    const axis = Number(set.axis ?? 0);
    const cells = (await readGas(simulation)).map((cell) => ({ ...cell, x: cell.position[axis] }));
    const between = (from: number, to: number) => cells.filter(({ x }) => x > from && x < to);
    const near = (values: number[], target: number) => within(mean(values), target, 0.02 * target);
    const [left, right] = [exact(0.58).density, exact(0.78).density];
    const across = cells.length / 400;
    const smeared = between(0.6, 0.8).filter(({ density }) => Math.abs((density - right) / (left - right) - 0.5) < 0.4);
    const shocked = cells.filter(({ density }) => density > (right + 0.125) / 2).length / cells.length;
    const contact = contactOf(...SOD);
    const drift = (name: string) => ({ value: Math.abs(after[name] / before[name] - 1), max: 1e-4 });
    const plateau = [...between(0.53, 0.63), ...between(0.74, 0.81)];
    return {
      figures: {
        Pressure: near(
          plateau.map(({ pressure }) => pressure),
          contact.pressure,
        ),
        Speed: near(
          plateau.map(({ velocity }) => velocity[axis]),
          contact.speed,
        ),
        'Density left of the contact': near(
          between(0.53, 0.63).map(({ density }) => density),
          left,
        ),
        'Density right of it': near(
          between(0.74, 0.81).map(({ density }) => density),
          right,
        ),
        Shock: within(shocked, 0.8504, 0.01, 'm'),
        'Contact width': { value: smeared.length / across, unit: 'cells', max: 13 },
        'Mass drift': drift('gasMass'),
        'Energy drift': drift('gasEnergy'),
      },
      curve: item.slow ? undefined : cells.slice(0, 400).map(({ x, density }) => [x, density] as const),
    };
  },
  plot: {
    x: { label: 'x (m)', ticks: [0, 0.2, 0.4, 0.6, 0.8, 1] },
    y: { label: 'Density at t = 0.2 s (kg/m³)', ticks: [0, 0.2, 0.4, 0.6, 0.8, 1, 1.2] },
    series: [
      {
        name: 'Exact',
        style: 'dashed',
        points: Array.from({ length: 801 }, (_, i) => [i / 800, exact(i / 800).density] as const),
      },
    ],
  },
} satisfies Check;
