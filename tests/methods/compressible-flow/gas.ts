import type { Gas } from '../../../nodes/gas/wires.ts';
import type { Simulation } from '../../../src/eval/simulation.ts';
import { axesOf } from '../harness/read.ts';

export interface GasCell {
  readonly position: number[];
  readonly density: number;
  readonly velocity: number[];
  readonly pressure: number;
}

/** The cells that no solid covers, x fastest. */
export async function readGas(simulation: Simulation, path = 'end.gas'): Promise<GasCell[]> {
  const reading = await simulation.read<Gas>(path);
  const { domain, ...gas } = reading.value;
  const [[density], momentum, [energy], [covered]] = await Promise.all(
    [gas.density, gas.momentum, gas.energy, gas.covered].map((values) => reading.download(values)),
  );
  const [gamma] = reading.single(gas.gamma);
  const [nx, ny, nz] = domain.cells.shape;
  return Array.from({ length: nx * ny * nz }, (_, index) => index)
    .filter((index) => !covered[index])
    .map((index) => {
      const site = [index % nx, Math.floor(index / nx) % ny, Math.floor(index / (nx * ny))];
      const velocity = momentum.map((plane) => plane[index] / density[index]);
      return {
        position: axesOf(domain.dim).map((axis) => domain.origin[axis] + (site[axis] + 0.5) * domain.dx),
        density: density[index],
        velocity,
        pressure: (gamma - 1) * (energy[index] - 0.5 * density[index] * Math.hypot(...velocity) ** 2),
      };
    });
}
