import { type Check, largest, mean, within } from '../harness/check.ts';
import { readGas } from './gas.ts';
import { pistonTheory } from './piston.ts';
import { loadAfterwards, oneWay, weaklyCoupled } from './weak-coupling.ts';

const LIGHT = { density: 0.1, youngs: 100, integrator: 'implicit', maxStep: 0.01, 'step.courant': 100 };

/** How far the gas in the cells that touch the slab is from its speed. */
async function slipOf(simulation, speed: number): Promise<number> {
  const cells = await readGas(simulation);
  const isApart = (a, b) => a && b && b.position[0] - a.position[0] > 0.05;
  const beside = cells.filter((cell, i) => isApart(cells[i - 1], cell) || isApart(cell, cells[i + 1]));
  return largest(beside.map(({ velocity }) => velocity[0] - speed));
}

export default {
  title: 'Free piston',
  about: `A slab 0.1 thick lies in the middle of a closed tube of 256 × 8 (× 4) cells, with p = 2 on its left and 1 on its right. Its speed at t = 0.3 must be within 10% of piston theory:
0.188 at a density of 10, and the Riemann contact's 0.293 at 0.1. The gas that touches the heavy slab must move with it, to 3%.
The light slab takes implicit steps of 0.01 s, whatever the flow, and jitters as it crosses cells. A run is stopped once the slab passes 3 m/s.`,
  graph: 'compressible-flow/piston',
  set: { maxStep: 0.002 },
  cases: [
    { name: 'Heavy, 2D', slow: true },
    { name: 'Heavy, 2D, B2B1', set: { elements: 'b2b1' }, slow: true },
    { name: 'Heavy, 3D', set: { dim: 3 }, slow: true },
    { name: 'Light, 2D', set: LIGHT, slow: true },
    { name: 'Light, 3D', set: { ...LIGHT, dim: 3 }, slow: true },
    {
      name: 'Heavy, loaded one way',
      nodes: [loadAfterwards],
      edit: oneWay,
      mustFail: ['Speed', 'Slip of the gas beside it'],
      slow: true,
    },
    {
      name: 'Light, weakly coupled',
      set: LIGHT,
      nodes: [loadAfterwards],
      edit: weaklyCoupled,
      mustFail: ['Speed'],
      slow: true,
    },
  ],
  async measure(start, set) {
    const simulation = await start();
    const iterations: number[] = [];
    const speeds: number[] = [];
    let probes = await simulation.probes();
    while (simulation.frame < 30 && Math.abs(probes.speed) < 3) {
      await simulation.advance();
      probes = await simulation.probes();
      speeds.push(probes.speed);
      iterations.push(probes.pressureIterations);
    }
    const theory = pistonTheory(0.1 * Number(set.density ?? 10));
    return {
      figures: {
        Speed: within(probes.speed, theory, 0.1 * theory, 'm/s'),
        ...(set.density && {
          'Mean of the last ten frames': within(mean(speeds.slice(-10)), theory, 0.03 * theory, 'm/s'),
          'Their worst error': {
            value: 100 * largest(speeds.slice(-10).map((speed) => speed / theory - 1)),
            unit: '%',
            max: 15,
          },
        }),
        ...(!set.density && {
          'Slip of the gas beside it': {
            value: await slipOf(simulation, probes.speed),
            unit: 'm/s',
            max: 0.03 * theory,
          },
        }),
        'Mean iterations': { value: mean(iterations), max: 80 },
      },
    };
  },
} satisfies Check;
