import { type Check, largest, sum } from '../harness/check.ts';
import { axesOf, readParticles } from '../harness/read.ts';
import { momentumOf, readPlanes } from './read.ts';

const MISMATCH = 'Largest mismatch';
const [BEFORE, AFTER, MASS] = ['p2g.velocity', 'reaction.velocity', 'p2g.mass'].map((wire) => `step/fluid/${wire}`);

export default {
  title: 'Momentum ledger',
  about: `A ball of grains with δ = 0.3 and a radius of 0.1 m moves at 1 m/s through a full tank of 64² or 32³ cells, with no gravity, for 30 steps of 2 ms.
In each step, the change in the momentum of its particles must cancel what Apply Drag Reaction then does to the water's nodes, within 1e-4 of that change. Neither side is read from the ledger.`,
  graph: 'sediment-mixture/suspension',
  set: { shape: 'ball', fraction: 0.3, speed: 1, gravity: [0, 0, 0] },
  cases: [2, 3].flatMap((dim) => {
    const set = { dim, resolution: dim === 2 ? 64 : 32 };
    return [
      ...[1, 20].map((substeps) => ({
        name: `${dim}D, K = ${substeps}`,
        set: { ...set, substeps },
        slow: dim === 3 || substeps === 1,
      })),
      { name: `${dim}D, one-way`, set: { ...set, 'step.twoWay': false }, mustFail: [MISMATCH], slow: true },
    ];
  }),
  async measure(start, set) {
    const simulation = await start({ watch: [BEFORE, AFTER, MASS] });
    const axes = axesOf(set.dim as number);
    const grains = async () => {
      const particles = await readParticles(simulation, 'end.sediment');
      return axes.map((axis) => momentumOf(particles, axis));
    };
    const mismatches: number[] = [];
    const first = await grains();
    let had = first;
    for (let step = 0; step < 30; step++) {
      await simulation.advance();
      const has = await grains();
      const taken = axes.map((axis) => has[axis] - had[axis]);
      const [before, after] = [await readPlanes(simulation, BEFORE), await readPlanes(simulation, AFTER)];
      const [masses] = await readPlanes(simulation, MASS);
      const given = axes.map((axis) => sum(masses.map((mass, i) => mass * (after[axis][i] - before[axis][i]))));
      mismatches.push(Math.hypot(...axes.map((axis) => given[axis] + taken[axis])) / Math.hypot(...taken));
      had = has;
    }
    return {
      figures: {
        [MISMATCH]: { value: largest(mismatches), max: 1e-4 },
        "Share of the grains' momentum lost": { value: 1 - had[0] / first[0], min: 0.2, max: 1 },
      },
    };
  },
} satisfies Check;
