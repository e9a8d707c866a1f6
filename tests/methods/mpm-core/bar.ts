import type { Start } from '../harness/scene.ts';

export const ENERGY_LEFT = 'Energy left';
/** Backward Euler keeps (1 + ω² dt²)^-n of a mode's energy. Here ω = 20π, dt = 0.005 and n = 20. */
export const BACKWARD_EULER_KEEPS = 0.152;

/** The ringing bar's energy over its first, for 20 frames or until it has blown up. */
export async function ringDown(start: Start): Promise<{ left: number; curve: [number, number][] }> {
  const simulation = await start();
  const first = (await simulation.probes()).energy;
  const curve: [number, number][] = [[0, 1]];
  let left = 1;
  while (simulation.frame < 20 && left < 100) {
    await simulation.advance();
    left = (await simulation.probes()).energy / first;
    curve.push([simulation.time, left]);
  }
  return { left, curve };
}
