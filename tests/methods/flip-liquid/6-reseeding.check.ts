import type { Simulation } from '../../../src/eval/simulation.ts';
import { type Check, mean, within } from '../harness/check.ts';
import { type Particle, readCells, readParticles } from '../harness/read.ts';
import { liquidCells } from './liquid-cells.ts';

const [ENERGY, OUTSIDE, CELLS] = ['Energy gain per particle', 'Particles outside', 'Change in liquid cells'];
const [FEWEST, MOST] = ['Fewest in a deep cell', 'Most in a deep cell'];

const energyPerParticle = (particles: Particle[]) =>
  mean(particles.map(({ position, velocity }) => 0.5 * Math.hypot(...velocity) ** 2 + 9.81 * position[1]));

/** How many particles each cell more than two cells deep holds, straight after Reseed. */
async function deepCounts(simulation: Simulation): Promise<number[]> {
  const { domain, cells } = await readCells(simulation, 'liquid/redistance.levelSet');
  const counts = cells.map(() => 0);
  for (const { position } of await readParticles(simulation, 'liquid/reseed.particles')) {
    const [i, j] = position.map((x) => Math.floor(x / domain.dx));
    counts[j * domain.cells.shape[0] + i] += 1;
  }
  return counts.filter((_, cell) => cells[cell].value < -2 * domain.dx);
}

export default {
  title: 'Dam break and reseeding',
  about: `A block of 16 × 30 cells collapses in a unit box of 32², for 600 steps of 0.005 s, under FLIP with a PIC share of 0.1. Volume Correction is off unless named.
Liquid cells are those where the solver's sphere level set is negative. Deep cells lie more than two cells under its surface, and are counted straight after Reseed.
Every figure but the change in liquid cells is the worst of all steps. With Reseed off, the counts in deep cells must fail and the rest must hold.

Reseeding by counts fills gaps that would otherwise open and collapse, so without Volume Correction the liquid swells by nearly the whole bound, and some seeds exceed it.
The next check shows an independent solver swelling as much. The presets run Reseed with Volume Correction.`,
  graph: 'reseeding',
  cases: [
    { name: 'Reseed and Volume Correction', set: { 'liquid.volumeCorrection': true }, slow: true },
    { name: 'Reseed', slow: true },
    {
      name: 'Reseed off',
      set: { reseed: false },
      mustFail: [FEWEST, MOST],
      mustHold: [ENERGY, OUTSIDE, CELLS],
      slow: true,
    },
    { name: 'Reseed up to the surface', set: { 'liquid/reseed.depth': 0 }, mustFail: [CELLS], slow: true },
  ],
  async measure(start) {
    const simulation = await start();
    const firstEnergy = energyPerParticle(await readParticles(simulation));
    const firstCells = await liquidCells(simulation);
    let [energy, outside, fewest, most] = [-Infinity, 0, Infinity, -Infinity];
    while (simulation.frame < 600) {
      const counts = await deepCounts(simulation);
      [fewest, most] = [Math.min(fewest, ...counts), Math.max(most, ...counts)];
      await simulation.advance();
      const particles = await readParticles(simulation);
      energy = Math.max(energy, energyPerParticle(particles));
      outside = Math.max(outside, particles.filter(({ position }) => !position.every((x) => x >= 0 && x <= 1)).length);
    }
    return {
      figures: {
        [ENERGY]: { value: 100 * (energy / firstEnergy - 1), unit: '%', max: 1 },
        [OUTSIDE]: { value: outside, max: 0 },
        [CELLS]: within(100 * ((await liquidCells(simulation)) / firstCells - 1), 0, 10, '%'),
        [FEWEST]: { value: fewest, min: 3 },
        [MOST]: { value: most, max: 8 },
      },
    };
  },
} satisfies Check;
