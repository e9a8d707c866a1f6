import type { Scalings, TransportKernel } from '../../../nodes/power/transport.ts';
import type { Particles } from '../../../src/data/particles.ts';
import type { Simulation } from '../../../src/eval/simulation.ts';
import { sum } from '../harness/check.ts';
import { axesOf } from '../harness/read.ts';

export const PLAN_WIRES = ['plan.kernel', 'plan.scalings', 'plan.iterations', 'power.measured'];

/** Attributes by name, each a list of components, in order of id. */
export async function readColumns(simulation: Simulation, path: string, names: string[]) {
  const reading = await simulation.read<Particles>(path);
  const [length] = reading.single(reading.value.count);
  const columns = await Promise.all(
    ['id', ...names].map((name) => reading.download(reading.value.attributes[name], length)),
  );
  const rows = Array.from({ length }, (_, row) => row).sort((p, q) => columns[0][0][p] - columns[0][0][q]);
  return rows.map((row) =>
    Object.fromEntries(names.map((name, at) => [name, columns[at + 1].map((plane) => plane[row])])),
  );
}

/** From the cells' scalings alone, in doubles: each cell's share that is filled, and each particle's centroid. */
export async function planOf(simulation: Simulation): Promise<{ fill: number[]; centroids: number[][] }> {
  const { grid } = (await simulation.read<TransportKernel>('plan.kernel')).value;
  const reading = await simulation.read<Scalings>('plan.scalings');
  const [scalings] = await reading.download(reading.value.ofCells);
  const particles = await readColumns(simulation, 'power.measured', ['position', 'volume']);
  const { dim, dx } = grid;
  const [side] = grid.cells.shape;
  const least = Math.min(...particles.map(({ volume }) => volume[0]));
  const fill = Array(side ** dim).fill(0);
  const centroids = particles.map(({ position, volume: [volume] }) => {
    const epsilon = 2 * dx ** 2 * (volume / least) ** (2 / dim);
    const near = (at: number) =>
      [...Array(side).keys()].filter((i) => Math.abs((i + 0.5) * dx - at) <= 3 * Math.sqrt(epsilon));
    const cells = position.reduce<number[][]>(
      (lists, at) => lists.flatMap((list) => near(at).map((i) => [...list, i])),
      [[]],
    );
    const indices = cells.map((cell) => sum(cell.map((i, axis) => i * side ** axis)));
    const shares = cells.map(
      (cell, k) =>
        scalings[indices[k]] * Math.exp(-sum(cell.map((i, axis) => ((i + 0.5) * dx - position[axis]) ** 2)) / epsilon),
    );
    const total = sum(shares);
    for (const [k, index] of indices.entries()) fill[index] += (shares[k] / total) * (volume / dx ** dim);
    return axesOf(dim).map((axis) => sum(cells.map((cell, k) => (cell[axis] + 0.5) * dx * shares[k])) / total);
  });
  return { fill, centroids };
}
