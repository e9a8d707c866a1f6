import { readBodies } from '../fem-and-rigid-solids/solids.ts';
import { type Check, largest, mean, within } from '../harness/check.ts';
import { readCells } from '../harness/read.ts';

const MOVE = "The lid's largest move";
const WEIGHT = 1e4 * 0.6 * 0.15 * 9.8;
const relaxed = { scheme: 'under-relaxation' };

export default {
  title: 'A heavy lid on enclosed fluid',
  about: `A lid of 0.6 × 0.15 m and density 1e4 slides between the walls on 0.8 m of fluid of density 1, on 48 × 80 cells, for 50 steps of 0.01 s. The fluid must carry its weight, with
the hydrostatic pressure intact beside a constant 4,000 times as large. With no constant pressure, and with one found from the fluid's mass in 30 passes of ω = 0.1, the lid must drop.`,
  graph: 'supported-lid',
  set: { 'sim.frames': 50 },
  quick: { resolution: 20, 'sim.frames': 5 },
  cases: [
    { name: 'Reduced model' },
    { name: 'Under-relaxation', set: relaxed, slow: true },
    { name: 'Projection alone', set: { ...relaxed, enclosed: 'projection-only' }, mustFail: [MOVE], slow: true },
    { name: "By the fluid's mass", set: { ...relaxed, enclosed: 'fluid-mass' }, mustFail: [MOVE], slow: true },
  ],
  async measure(start) {
    const simulation = await start();
    const { domain } = await readCells(simulation, 'end.pressure');
    const moves = [0];
    // A falling lid is followed no further than it takes to tell.
    while (simulation.frame < simulation.frames && largest(moves) < 2) {
      await simulation.advance();
      moves.push(((await readBodies(simulation)).centre[0][1] - 0.875) / domain.dx);
    }
    const { cells } = await readCells(simulation, 'end.pressure');
    const layer = (y: number) =>
      mean(cells.filter(({ position }) => Math.abs(position[1] - y) < domain.dx / 4).map(({ value }) => value));
    const [bottom, top] = [layer(domain.dx / 2), layer(0.8 - domain.dx / 2)];
    return {
      figures: {
        'Pressure at the lid': within(top, 14700, 73.5, 'Pa'),
        'Force on the lid': within((await readBodies(simulation)).fluidForce[0][1], WEIGHT, 0.005 * WEIGHT, 'N'),
        'Span of the pressure, over the hydrostatic one': within((bottom - top) / (9.8 * (0.8 - domain.dx)), 1, 0.02),
        [MOVE]: { value: largest(moves), max: 0.05, unit: 'cells' },
      },
    };
  },
} satisfies Check;
