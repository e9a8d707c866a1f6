import { pressureWhere, speedGained } from './riemann.ts';

const TIME = 0.3;

/** The speed of the free piston at the end, were it rigid: with a fan behind it and a shock ahead, in short explicit steps. */
export function pistonTheory(massPerArea: number): number {
  const onFace = (pressure: number, gained: number) =>
    pressureWhere((p) => speedGained({ density: 1.4, speed: 0, pressure }, p) - gained);
  const steps = 3000;
  let speed = 0;
  for (let step = 0; step < steps; step++)
    speed += ((onFace(2, -speed) - onFace(1, speed)) * TIME) / steps / massPerArea;
  return speed;
}
