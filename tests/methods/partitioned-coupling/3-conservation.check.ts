import type { FaceField } from '../../../src/data/fields.ts';
import type { Unknowns } from '../../../src/data/operators.ts';
import type { Simulation } from '../../../src/eval/simulation.ts';
import { type Check, sum } from '../harness/check.ts';
import { readSmall } from '../harness/read.ts';

const [LOAD, GAIN] = ["Load, against the fluid's momentum", "The body's momentum, against the fluid's"];
const DT = 0.005;
const [CLOTH, PRESSURE, SMALL] = [{ solid: 'cloth' }, { 'couple.transfer': 'pressure' }, { dim: 3, resolution: 48 }];

/** Along x, after the coming step. A closed face that is valid has fluid on one side of a disc, and on both of a cloth. */
async function fluidMomentum(simulation: Simulation, closedShare: number): Promise<number> {
  const velocity = await simulation.read<FaceField>('couple.velocity');
  const { domain, values, valid } = velocity.value;
  const [[u], [mask]] = [await velocity.download(values), await velocity.download(valid ?? values)];
  const fractions = await simulation.read<FaceField>('couple.open');
  const [open] = await fractions.download(fractions.value.values);
  const width = domain.nodes.shape[0];
  const massAt = (site: number) => {
    const isEnd = site % width === 0 || site % width === width - 1;
    return (mask[site] & 1) * (isEnd ? 0.5 : open[site] || closedShare) * domain.dx ** domain.dim;
  };
  return sum(Array.from(u, (speed, site) => massAt(site) * speed));
}

async function summedLoad(simulation: Simulation): Promise<number> {
  const reading = await simulation.read<Unknowns>('couple/loop.load');
  const { vertices, bodies } = reading.value.blocks;
  const [x] = await reading.download(vertices ?? bodies);
  return vertices ? sum([...x]) : x[0];
}

export default {
  title: 'Conservative impulses',
  about: `A disc of relative density 0.5, or a cloth 0.4 m long, coasts at 1 m/s into still fluid on 128 × 64 cells, in a channel that is open at both ends. Over one step, the fluid box's load must match the momentum that the fluid gains, with that of the coupled faces, to 1e-4.
The body must lose as much, with the coupling's tolerance at 1e-5 cells. Pressure times area must miss both.`,
  graph: 'coasting-body',
  quick: { resolution: 48 },
  cases: [
    { name: 'Disc', slow: true },
    { name: 'Cloth', set: CLOTH },
    { name: 'Ball, 48 × 24 × 24', set: SMALL, slow: true },
    { name: 'Cloth, 48 × 24 × 24', set: { ...CLOTH, ...SMALL }, slow: true },
    { name: 'Disc, Pressure Load', set: PRESSURE, mustFail: [LOAD, GAIN], slow: true },
    { name: 'Cloth, Pressure Load', set: { ...CLOTH, ...PRESSURE }, mustFail: [LOAD, GAIN] },
  ],
  async measure(start, set) {
    const simulation = await start();
    const gained = await fluidMomentum(simulation, set.solid === 'cloth' ? 1 : 0.5);
    const load = await summedLoad(simulation);
    await simulation.advance();
    const [[mass], { speed }] = [await readSmall(simulation, 'totals.mass'), await simulation.probes()];
    return {
      figures: {
        [LOAD]: { value: Math.abs((-DT * load) / gained - 1), max: 1e-4 },
        [GAIN]: { value: Math.abs((mass * (1 - speed)) / gained - 1), max: 1e-4 },
        Warnings: { value: simulation.warnings.length, max: 0 },
      },
    };
  },
} satisfies Check;
