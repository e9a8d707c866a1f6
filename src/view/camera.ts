import type { Scene } from './scene.ts';

export type Vec3 = Scene['box']['min'];

/** All that the camera depends on. */
export type Stage = Pick<Scene, 'dim' | 'box' | 'camera'>;

/** The share of the picture's half-width or half-height that the box fills at zoom 1. */
const FILL = 0.92;

export function vec3(component: (axis: 0 | 1 | 2) => number): Vec3 {
  return [component(0), component(1), component(2)];
}

const dot = (a: Vec3, b: Vec3) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
const radians = (degrees: number) => (degrees * Math.PI) / 180;

/** Shaders work in unit space, where the box is centred and its longest side is 1, so that scale cannot matter. */
export function unitSpace({ box, dim }: Stage) {
  const size = vec3((axis) => (axis < dim ? box.max[axis] - box.min[axis] : 0));
  const longest = Math.max(...size);
  const centre = vec3((axis) => box.min[axis] + size[axis] / 2);
  return {
    longest,
    centre,
    halfBox: vec3((axis) => size[axis] / longest / 2),
    fromWorld: (point: Vec3) => vec3((axis) => (axis < dim ? (point[axis] - centre[axis]) / longest : 0)),
  };
}

/** The eye and its axes in unit space. `pixelSize` is a pixel's width at distance 1; in 2D, at any distance. */
export function placeCamera(scene: Stage, width: number, height: number) {
  const { halfBox, fromWorld } = unitSpace(scene);
  const { camera, dim } = scene;
  const azimuth = dim === 2 ? 0 : radians(camera.azimuth);
  const elevation = dim === 2 ? 0 : radians(camera.elevation);
  const level: Vec3 = [-Math.sin(azimuth), 0, -Math.cos(azimuth)];
  const right: Vec3 = [Math.cos(azimuth), 0, -Math.sin(azimuth)];
  const forward = vec3((axis) => (axis === 1 ? -Math.sin(elevation) : level[axis] * Math.cos(elevation)));
  const up = vec3((axis) => (axis === 1 ? Math.cos(elevation) : level[axis] * Math.sin(elevation)));

  const pixelSize =
    dim === 2
      ? (2 * Math.max(halfBox[0] / width, halfBox[1] / height)) / FILL
      : (2 * Math.tan(radians(Math.min(Math.max(camera.fieldOfView, 1), 150)) / 2)) / height;
  const corners = Array.from({ length: 8 }, (_, bits) => vec3((axis) => ((bits >> axis) & 1 ? 1 : -1) * halfBox[axis]));
  // The least distance at which the box fits along one side of the picture, and the shift that centres it there.
  const fit = (side: Vec3, pixels: number) => {
    const slope = (FILL * pixelSize * pixels) / 2;
    const overhang = (sign: number) =>
      Math.max(...corners.map((corner) => sign * dot(corner, side) - slope * dot(corner, forward)));
    return { distance: (overhang(1) + overhang(-1)) / (2 * slope), shift: (overhang(1) - overhang(-1)) / 2 };
  };
  const [across, upward] = [fit(right, width), fit(up, height)];
  const distance = dim === 2 ? 2 : (camera.distance ?? Math.max(across.distance, upward.distance));

  const centred = vec3((axis) => across.shift * right[axis] + upward.shift * up[axis]);
  const target = camera.target ? fromWorld(camera.target) : centred;
  const eye = vec3((axis) => target[axis] - distance * forward[axis]);
  // Zooming narrows the lens and leaves the eye where it is, outside the liquid.
  return { eye, right, up, forward, target, distance, pixelSize: pixelSize / camera.zoom };
}
