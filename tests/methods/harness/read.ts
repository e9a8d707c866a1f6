import { sizeOf } from '../../../src/data/data.ts';
import type { Domain } from '../../../src/data/domain.ts';
import type { CellField, FaceField } from '../../../src/data/fields.ts';
import type { Particles } from '../../../src/data/particles.ts';
import type { Small } from '../../../src/data/small.ts';
import type { Simulation } from '../../../src/eval/simulation.ts';

export interface Particle {
  readonly id: number;
  readonly mass: number;
  readonly position: number[];
  readonly velocity: number[];
  /** By rows, and zero where the particles carry none. */
  readonly affine: number[][];
}

/** A value on a cell or a face, with its index and its place in the world. */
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

function samplesOf(domain: Domain, on: 'cells' | 'nodes', plane: ArrayLike<number>, normal?: number): Sample[] {
  const [nx, ny] = domain[on].shape;
  return Array.from({ length: sizeOf(domain[on]) }, (_, index) => {
    const site = [index % nx, Math.floor(index / nx) % ny, Math.floor(index / (nx * ny))].slice(0, domain.dim);
    const position = site.map((i, axis) => domain.origin[axis] + (axis === normal ? i : i + 0.5) * domain.dx);
    return { site, position, value: plane[index] };
  });
}
