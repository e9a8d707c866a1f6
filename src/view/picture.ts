import type { Data } from '../data/data.ts';
import type { Domain } from '../data/domain.ts';
import type { Camera, Colouring, Planes, Scene, Volume } from './scene.ts';

/** Samples at origin + index * spacing. */
export interface Sampled {
  readonly values: Data;
  readonly origin: Volume['origin'];
  readonly spacing: number;
}

/** A Scene whose arrays are still symbolic. A graph publishes these under the role `picture`. */
export interface Picture {
  readonly width: number;
  readonly height: number;
  readonly domain: Domain;
  readonly camera: Camera;
  readonly particles?: { position: Data; count: Data; radius: number; values?: Data; colouring: Colouring };
  readonly surface?: Sampled;
  readonly solid?: Sampled;
  readonly slice?: { field: Sampled; axis: 0 | 1 | 2; at: number; colouring: Colouring };
}

export interface Located {
  planes(data: Data): Planes;
  single(data: Data): number[];
}

export function sceneOf({ domain, camera, particles, surface, solid, slice }: Picture, located: Located): Scene {
  const volume = ({ values, origin, spacing }: Sampled): Volume => ({
    values: located.planes(values),
    shape: values.set.kind === 'lattice' ? values.set.shape : [1, 1, 1],
    origin,
    spacing,
  });
  return {
    dim: domain.dim,
    box: { min: domain.origin, max: domain.end },
    camera,
    particles: particles && {
      ...particles,
      position: located.planes(particles.position),
      count: located.single(particles.count)[0],
      values: particles.values && located.planes(particles.values),
    },
    surface: surface && volume(surface),
    solid: solid && volume(solid),
    slice: slice && { ...slice, field: volume(slice.field) },
  };
}
