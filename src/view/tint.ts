import { type Vec3, vec3 } from './camera.ts';
import type { Scene } from './scene.ts';

/** The sRGB colour of deep water. Its channels rise from red to blue. */
export const WATER_TINT: Vec3 = [0.08, 0.37, 0.56];
/** A channel of zero would absorb without bound. */
const DARKEST = 0.02;

/** How water treats red, green and blue, in linear light. */
const WATER = {
  absorption: [5.2, 1.7, 0.85],
  glow: [0.004, 0.11, 0.28],
  film: [0.006, 0.05, 0.095],
  throughSurface: [0.62, 0.84, 0.95],
  waterline: [0.1, 0.24, 0.33],
  wetFloor: [1, 2.5, 2.7],
  spray: [0.8, 0.92, 1],
  flatBottom: [0.006, 0.085, 0.27],
  flatTop: [0.03, 0.33, 0.62],
  flatContour: [0.45, 0.75, 0.95],
} satisfies Record<string, Vec3>;

type Optic = keyof typeof WATER;
export const OPTICS = {
  ...(Object.fromEntries(Object.keys(WATER).map((name) => [name, 'vec3f'])) as Record<Optic, 'vec3f'>),
  greySky: 'f32',
} as const;

/** Water's three channels are three points of a curve from tint to optics. Power laws join them, and go on beyond. */
function onCurve(water: Vec3, channel: number): number {
  const low = channel < WATER_TINT[1] ? 0 : 1;
  const share =
    Math.log(Math.max(channel, DARKEST) / WATER_TINT[low]) / Math.log(WATER_TINT[low + 1] / WATER_TINT[low]);
  return water[low] * (water[low + 1] / water[low]) ** share;
}

export function opticsOf({ tint = WATER_TINT, murk = 1 }: Pick<Scene, 'tint' | 'murk'>) {
  const entries = Object.entries(WATER).map(([name, water]) => {
    const most = name === 'absorption' ? Infinity : Math.max(1, water[2]);
    const scale = name === 'absorption' ? murk : 1;
    return [name, vec3((channel) => scale * Math.min(onCurve(water, tint[channel]), most))];
  });
  // The blue sky that suits water would turn honey pink.
  const greySky = Math.min(1, 2 * Math.hypot(...vec3((channel) => tint[channel] - WATER_TINT[channel])));
  return { ...(Object.fromEntries(entries) as Record<Optic, Vec3>), greySky };
}
