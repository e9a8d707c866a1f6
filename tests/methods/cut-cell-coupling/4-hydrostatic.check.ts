import type { Simulation } from '../../../src/eval/simulation.ts';
import { type Rows, readMesh } from '../fem-and-rigid-solids/solids.ts';
import { type Check, largest } from '../harness/check.ts';
import { readCells, readFaces } from '../harness/read.ts';
import type { Start } from '../harness/scene.ts';

const [MU, LAMBDA, SIDE, ALPHA, BOTTOM, TOP, LEFT, LEVEL] = [20, 10, 0.4, 0.9, 0.205, 0.595, 0.321, 0.8];
const BETA = (ALPHA * (TOP - BOTTOM)) / (2 * SIDE * (2 * MU + LAMBDA));
const GAMMA = (TOP - BOTTOM) / SIDE - BETA * SIDE;
const QUANTITIES = ['pressure', 'solid velocity', 'liquid velocity'];
const BOUNDS = [1.4e-2, 2e-3, 2.3e-3];

const heightAt = (y: number) => BETA * y * y + GAMMA * y + BOTTOM;

/** The diagonal of the first Piola stress, less the part that the liquid's pressure bears. */
function unborneStress(y: number): number[] {
  const [stretch, pressure] = [2 * BETA * y + GAMMA, LEVEL - heightAt(y)];
  const swelling = LAMBDA * (ALPHA + stretch - 2);
  return [2 * MU * (ALPHA - 1) + swelling + pressure * stretch, 2 * MU * (stretch - 1) + swelling + pressure * ALPHA];
}

function tractions(rest: Rows, segments: Rows): Rows {
  const forces = rest.map(() => [0, 0]);
  for (const [a, b] of segments) {
    const outward = [rest[b][1] - rest[a][1], rest[a][0] - rest[b][0]];
    for (const along of [0.5 - Math.sqrt(1 / 12), 0.5 + Math.sqrt(1 / 12)]) {
      unborneStress(rest[a][1] + along * outward[0]).forEach((stress, axis) => {
        forces[a][axis] += 0.5 * (1 - along) * stress * outward[axis];
        forces[b][axis] += 0.5 * along * stress * outward[axis];
      });
    }
  }
  return forces;
}

/** No node gives each vertex a pose and a load of its own, so they are written into the first state. */
async function pose(simulation: Simulation): Promise<void> {
  const { rest, faces } = await readMesh(simulation);
  const snapshot = await simulation.snapshot();
  const write = (column: string, rows: Rows) =>
    new Float32Array(snapshot.parts.get(`elastic.vertices.${column}`).words.buffer).set(
      [0, 1].flatMap((axis) => rows.map((row) => row[axis])),
    );
  write(
    'displacement',
    rest.map(([x, y]) => [LEFT + ALPHA * x - x, heightAt(y) - y]),
  );
  write('force', tractions(rest, faces));
  await simulation.restore(snapshot);
}

async function errorsAt(start: Start, resolution: number): Promise<number[]> {
  const simulation = await start({ set: { resolution }, watch: ['couple.open'] });
  await pose(simulation);
  const { faces: open } = await readFaces(simulation, 'couple.open');
  const { cells } = await readCells(simulation, 'couple.pressure');
  await simulation.advance();
  const { faces } = await readFaces(simulation, 'end.velocity');
  const isOpen = ([i, j]: number[]) =>
    [0, 1].some(
      (high) => open[0][j * (resolution + 1) + i + high].value + open[1][(j + high) * resolution + i].value > 0,
    );
  const wet = cells.filter(({ site, position }) => position[1] < LEVEL && isOpen(site));
  const flowing = faces.flatMap((samples, axis) =>
    samples.filter(({ position }, face) => position[1] < LEVEL && open[axis][face].value > 0),
  );
  return [
    largest(wet.map(({ position, value }) => value - (LEVEL - position[1]))),
    largest((await readMesh(simulation)).velocity.flat()),
    largest(flowing.map(({ value }) => value)),
  ];
}

export default {
  title: 'Hydrostatic convergence',
  about: `Section 6.4 of the thesis: a squeezed square rests under water, held by tractions for which the equilibrium is exact. After one step at a spacing of 0.025, the largest errors must be under twice those of its Table 6.5.
Each must fall at least 8 times from a spacing of 0.1 to 0.0125. In the baseline the solid feels no pressure, since the liquid has next to no density.`,
  graph: 'submerged-block',
  cases: [
    { name: 'Cut cells', slow: true },
    {
      name: 'No pressure on the solid',
      set: { 'couple.density': 1e-6 },
      mustFail: ['Error of the solid velocity'],
      slow: true,
    },
  ],
  async measure(start) {
    const errors: number[][] = [];
    for (const resolution of [10, 40, 80]) errors.push(await errorsAt(start, resolution));
    const [coarse, middle, fine] = errors;
    return {
      figures: Object.fromEntries(
        QUANTITIES.flatMap((name, k) => [
          [`Error of the ${name}`, { value: middle[k], max: BOUNDS[k] }],
          [`Fall of that of the ${name}`, { value: coarse[k] / fine[k], min: 8 }],
        ]),
      ),
    };
  },
} satisfies Check;
