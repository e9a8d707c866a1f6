import { type Check, largest, mean } from '../harness/check.ts';
import { readParticles } from '../harness/read.ts';
import { readGas } from './gas.ts';
import { piecesOf } from './pieces.ts';

const HOLLOW_BALL = { dim: 3, resolution: 32, radius: 0.2, thickness: 0.08, fps: 5 };

export default {
  title: 'A shell that holds',
  about: `A ring of radii 0.05 and 0.07 (ρ = 10, E = 100, ν = 0.3, yield stress 5) lies in still air at p = 1, on an open grid of 128². In 3D it is a hollow ball of as many cells, on 32³.
With p = 1 inside, nothing may move in 200 steps or more. With 1.5 it must stay one piece, whose particles are linked within a cell. The pressure inside then falls, as the shell swells and also leaks, but must keep 70% of its excess.
Shorter steps show how much of that is the leak. The baseline loads the solid with the absolute pressure.`,
  graph: 'exploding-shell',
  set: { resolution: 128, fps: 20, density: 1.4, pressure: 1 },
  cases: [
    { name: 'p = 1, 2D', slow: true },
    { name: 'p = 1.5, 2D', set: { pressure: 1.5 }, slow: true },
    { name: 'p = 1.5, 2D, steps of 0.2 ms', set: { pressure: 1.5, 'step.maxStep': 2e-4 }, slow: true },
    { name: 'p = 1, 3D', set: HOLLOW_BALL, slow: true },
    { name: 'p = 1.5, 3D', set: { ...HOLLOW_BALL, pressure: 1.5 }, slow: true },
    {
      name: 'Absolute pressure',
      set: { 'step.ambient': 1e-9, 'step/boundary.attenuation': 0 },
      mustFail: ['Greatest speed'],
      slow: true,
    },
  ],
  async measure(start, set) {
    const simulation = await start();
    let fastest = 0;
    while (simulation.frame < 4) {
      await simulation.advance();
      const all = [...(await readGas(simulation)), ...(await readParticles(simulation))];
      fastest = Math.max(fastest, largest(all.map(({ velocity }) => Math.hypot(...velocity))));
    }
    const positions = (await readParticles(simulation)).map(({ position }) => position);
    const inside = (await readGas(simulation)).filter(
      ({ position: [x, y, z = 0] }) => Math.hypot(x - 0.5, y - 0.5, z) < Number(set.radius ?? 0.05),
    );
    return {
      figures: {
        Steps: { value: simulation.steps, min: 200 },
        'Greatest speed': { value: fastest, unit: 'm/s', max: set.pressure === 1 ? 1e-3 : 0.5 },
        'Pressure inside': {
          value: mean(inside.map(({ pressure }) => pressure)),
          unit: 'Pa',
          min: set.pressure === 1 ? 0.999 : 1.35,
        },
        Pieces: { value: piecesOf(positions, 1 / Number(set.resolution)).length, min: 1, max: 1 },
      },
    };
  },
} satisfies Check;
