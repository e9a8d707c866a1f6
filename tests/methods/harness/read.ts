import { BLOCK_SITES, type Blocks, sizeOf } from '../../../src/data/data.ts';
import type { Domain } from '../../../src/data/domain.ts';
import type { CellField, FaceField, NodeField } from '../../../src/data/fields.ts';
import type { Unknowns } from '../../../src/data/operators.ts';
import type { Particles } from '../../../src/data/particles.ts';
import type { Small } from '../../../src/data/small.ts';
import { blockSide } from '../../../src/eval/record/blocks.ts';
import type { Reading } from '../../../src/eval/run/reading.ts';
import type { Simulation } from '../../../src/eval/simulation.ts';

export interface Particle {
  readonly id: number;
  readonly mass: number;
  readonly position: number[];
  readonly velocity: number[];
  /** By rows, and zero where the particles carry none. */
  readonly affine: number[][];
}

/** A value on a cell, a face or a node, with its index and its place in the world. */
export interface Sample {
  readonly site: number[];
  readonly position: number[];
  readonly value: number;
}

export const axesOf = (dim: number): number[] => [0, 1, 2].slice(0, dim);

/** The live particles, in order of id. */
export async function readParticles(simulation: Simulation, path = 'end.particles'): Promise<Particle[]> {
  const reading = await simulation.read<Particles>(path);
  const { attributes, count, dim } = reading.value;
  const [length] = reading.single(count);
  const column = (name: string) => attributes[name] && reading.download(attributes[name], length);
  const [[id], [mass], position, velocity, affine] = await Promise.all(
    ['id', 'mass', 'position', 'velocity', 'affine'].map(column),
  );
  const axes = axesOf(dim);
  return Array.from({ length }, (_, p) => ({
    id: id[p],
    mass: mass[p],
    position: axes.map((axis) => position[axis][p]),
    velocity: axes.map((axis) => velocity[axis][p]),
    affine: axes.map((row) => axes.map((col) => affine?.[col * dim + row][p] ?? 0)),
  })).sort((a, b) => a.id - b.id);
}

/** A matrix attribute by rows, in order of id. */
export async function readMatrices(simulation: Simulation, path: string, name: string): Promise<number[][][]> {
  const reading = await simulation.read<Particles>(path);
  const { attributes, count, dim } = reading.value;
  const [length] = reading.single(count);
  const [[id], planes] = await Promise.all(['id', name].map((key) => reading.download(attributes[key], length)));
  return Array.from({ length }, (_, p) => p)
    .sort((p, q) => id[p] - id[q])
    .map((p) => axesOf(dim).map((row) => axesOf(dim).map((col) => planes[col * dim + row][p])));
}

export async function readSmall(simulation: Simulation, path: string): Promise<number[]> {
  const reading = await simulation.read<Small>(path);
  return reading.single(reading.value.value);
}

export async function readCells(simulation: Simulation, path: string): Promise<{ domain: Domain; cells: Sample[] }> {
  const reading = await simulation.read<CellField>(path);
  const { domain, values } = reading.value;
  const [plane] = await reading.download(values);
  return { domain, cells: samplesOf(domain, 'cells', plane) };
}

/** `faces[a]` lists the faces normal to axis a. */
export async function readFaces(simulation: Simulation, path: string): Promise<{ domain: Domain; faces: Sample[][] }> {
  const reading = await simulation.read<FaceField>(path);
  const { domain, values } = reading.value;
  const faces = (await reading.download(values)).map((plane, normal) =>
    samplesOf(domain, 'nodes', plane, normal).filter(({ site }) =>
      site.every((index, axis) => axis === normal || index < domain.cells.shape[axis]),
    ),
  );
  return { domain, faces };
}

/** `nodes[a]` lists component a on each stored node. */
export async function readNodes(simulation: Simulation, path: string): Promise<{ domain: Domain; nodes: Sample[][] }> {
  const reading = await simulation.read<NodeField | Required<Unknowns>>(path);
  const { domain } = reading.value;
  const values = reading.value.kind === 'Unknowns' ? reading.value.blocks.nodes : reading.value.values;
  const { set } = values;
  const planes = await reading.download(values);
  const sites =
    set.kind === 'blocks' ? await sitesOfBlocks(reading, set) : samplesOf(domain, 'nodes', []).map(({ site }) => site);
  const positionOf = (site: number[]) => site.map((i, axis) => domain.origin[axis] + i * domain.dx);
  const nodes = planes.map((plane) =>
    sites.map((site, row) => ({ site, position: positionOf(site), value: plane[row] })),
  );
  return { domain, nodes };
}

/** The site at each live row, by the layout of kernels/lib/blocks.wesl. */
async function sitesOfBlocks(reading: Reading<unknown>, { dim, list, count }: Blocks): Promise<number[][]> {
  const [packed] = await reading.download(list);
  const [side, blocksPerAxis] = [blockSide(dim), dim === 3 ? 2 ** 10 : 2 ** 16];
  const digit = (number: number, base: number, place: number) => Math.floor(number / base ** place) % base;
  return Array.from({ length: reading.single(count)[0] }, (_, row) => {
    const block = packed[Math.floor(row / BLOCK_SITES)];
    return axesOf(dim).map((axis) => (digit(block, blocksPerAxis, axis) - 1) * side - 2 + digit(row, side, axis));
  });
}

function samplesOf(domain: Domain, on: 'cells' | 'nodes', plane: ArrayLike<number>, normal?: number): Sample[] {
  const [nx, ny] = domain[on].shape;
  return Array.from({ length: sizeOf(domain[on]) }, (_, index) => {
    const site = [index % nx, Math.floor(index / nx) % ny, Math.floor(index / (nx * ny))].slice(0, domain.dim);
    const position = site.map((i, axis) => domain.origin[axis] + (axis === normal ? i : i + 0.5) * domain.dx);
    return { site, position, value: plane[index] };
  });
}
