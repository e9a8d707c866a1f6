import { follow, type Start } from '../harness/scene.ts';

/** In units of the column's width a. The tank is long enough that the surge never meets its far wall. */
const [TANK, COLUMN] = [
  [6, 2.5, 0.5],
  [1, 2, 0.5],
];
const [T_STEP, FRAMES] = [0.1, 34];

export const widthInTankOf = (length: number): number => length / TANK[0];

/** The front Z = x / a against T = t sqrt(2g / a), for a column of width a and height 2a. */
export async function surge(start: Start, a: number): Promise<[number, number][]> {
  const rate = Math.sqrt((2 * 9.81) / a);
  const [tank, column] = [TANK, COLUMN].map((size) => size.map((extent) => extent * a));
  const simulation = await start({ set: { tank, column, fps: rate / T_STEP } });
  return (await follow(simulation, 'front', FRAMES)).map(([time, front]) => [time * rate, front / a]);
}

export function frontAt(curve: [number, number][], T: number): number {
  const next = curve.findIndex(([time]) => time >= T);
  const [[T0, Z0], [T1, Z1]] = [curve[next - 1], curve[next]];
  return Z0 + ((Z1 - Z0) * (T - T0)) / (T1 - T0);
}
