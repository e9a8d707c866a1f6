import { placeCamera, type Stage, unitSpace, vec3 } from './camera.ts';
import type { Ranges } from './ranges.ts';
import type { Camera, Colouring, Scene } from './scene.ts';

/** The first stage's camera, on a box that holds all those of its dimension. */
export function stageAround([first, ...rest]: readonly Stage[]): Stage {
  const boxes = [first, ...rest].filter(({ dim }) => dim === first.dim).map(({ box }) => box);
  const min = vec3((axis) => Math.min(...boxes.map((box) => box.min[axis])));
  const max = vec3((axis) => Math.max(...boxes.map((box) => box.max[axis])));
  return { dim: first.dim, camera: first.camera, box: { min, max } };
}

/** A camera is relative to its box. This one sees the box of `own` from where `shared` has its eye, and at that scale. */
export function cameraFrom(shared: Stage, own: Stage, width: number, height: number): Camera {
  const [seen, outer, inner] = [placeCamera(shared, width, height), unitSpace(shared), unitSpace(own)];
  const target = vec3((axis) => outer.centre[axis] + seen.target[axis] * outer.longest);
  const ratio = outer.longest / inner.longest;
  if (own.dim === 3) return { ...shared.camera, target, distance: seen.distance * ratio };
  const snug = placeCamera({ ...own, camera: { ...shared.camera, zoom: 1 } }, width, height);
  return { ...shared.camera, target, zoom: snug.pixelSize / (seen.pixelSize * ratio) };
}

/** The scene with one colour map, and these ranges in place of its own. */
export function colouredAs(scene: Scene, map: Colouring['map'], ranges: Ranges): Scene {
  const { particles, slice, smoke } = scene;
  const field = { map, range: ranges.slice };
  return {
    ...scene,
    particles: particles && { ...particles, colouring: { map, range: ranges.particles } },
    slice: slice && { ...slice, colouring: field },
    smoke: smoke && {
      ...smoke,
      colouring: smoke.colouring && field,
      heat: smoke.heat && { ...smoke.heat, range: ranges.heat },
    },
  };
}
