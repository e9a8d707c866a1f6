import { numbersOf } from '../../support/running.ts';

export const BELOW = { centre: [0.5, 0.25, 0.2] };
export const IN_3D = { dim: 3, tank: [0.48, 1.2, 0.48], block: [0.48, 0.32, 0.48], centre: [0.24, 0.54, 0.24] };

export async function readDisc(simulation) {
  const numbers = await numbersOf(await simulation.read('end.rigid'));
  const speed = Math.hypot(...numbers['bodies.momentum']) / numbers['bodies.mass'][0];
  return { height: numbers['bodies.centre'][1], speed };
}
