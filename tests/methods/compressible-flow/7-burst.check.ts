import { type Check, largest, sum } from '../harness/check.ts';
import { readParticles } from '../harness/read.ts';
import { readGas } from './gas.ts';
import { piecesOf } from './pieces.ts';

const fromCentre = ({ position }: { position: number[] }) => position.map((x, axis) => x - (axis < 2 ? 0.5 : 0));
const radiusOf = (item: { position: number[] }) => Math.hypot(...fromCentre(item));

export default {
  title: 'Burst',
  about: `The same ring holds gas at p = 300 and ρ = 14. In 3D the hollow ball is twice as large, on 48³. By the time that it nears a side, it must be in 4 or more pieces of at least 5 particles. When it has gone half way, a shock
(p > 1.5) must be ahead of every particle. No floor may be used. Cells that the solid covers and uncovers make the gas's mass drift, which is given at that time too.
The baseline counts a cell as solid if its node has any mass at all: the shell is then three cells fatter, and its faces let nearly all the gas in.`,
  graph: 'exploding-shell',
  set: { resolution: 128 },
  quick: { resolution: 64, radius: 0.08, thickness: 0.035 },
  cases: [
    { name: '2D' },
    { name: '2D, B2B1', set: { 'step.elements': 'b2b1' }, slow: true },
    { name: '3D', set: { dim: 3, resolution: 48, radius: 0.1, thickness: 0.04 }, slow: true },
    {
      name: 'Any mass makes a cell solid',
      set: { 'step/classify.threshold': 0 },
      mustFail: ['Mass drift'],
      slow: true,
    },
  ],
  async measure(start, set) {
    const simulation = await start();
    const cells = Number(set.resolution);
    const outside = await readGas(simulation, 'step/classify.gas');
    const first = sum(outside.map(({ density }) => density)) / cells ** Number(set.dim ?? 2);
    let [lead, drift, leastPressure] = [Number.NaN, Number.NaN, Number.POSITIVE_INFINITY];
    let particles = await readParticles(simulation);
    while (simulation.frame < 200 && largest(particles.flatMap(fromCentre)) < 0.47) {
      await simulation.advance();
      particles = await readParticles(simulation);
      const probes = await simulation.probes();
      leastPressure = Math.min(leastPressure, probes.leastPressure);
      const reach = largest(particles.map(radiusOf));
      if (reach < 0.25 || !Number.isNaN(lead)) continue;
      const shocked = (await readGas(simulation)).filter(({ pressure }) => pressure > 1.5);
      lead = cells * (largest(shocked.map(radiusOf)) - reach);
      drift = 100 * Math.abs(probes.gasMass / first - 1);
    }
    const pieces = piecesOf(particles.map(fromCentre), 1 / cells);
    return {
      figures: {
        Pieces: { value: pieces.filter((size) => size >= 5).length, min: 4 },
        'Lead of the shock': { value: lead, unit: 'cells', min: 1 },
        'Least pressure': { value: leastPressure, unit: 'Pa', min: 1e-3 },
        'Cells floored': { value: (await simulation.probes()).floored, max: 0 },
        'Mass drift': { value: drift, unit: '%', max: 5 },
      },
    };
  },
} satisfies Check;
