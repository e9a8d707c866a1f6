import { InputError, suggest } from '../errors.ts';
import { MAP_NAMES } from './colour-maps.ts';
import type { Colouring, Planes, Scene, Volume } from './scene.ts';
import { sampleCount } from './uniforms.ts';

const isPositive = (value: number) => Number.isFinite(value) && value > 0;

function demand(holds: boolean, message: string): void {
  if (!holds) throw new InputError(message);
}

const bytesRead = ({ stride, components }: Planes, count: number) => 4 * ((components - 1) * stride + count);

function checkColouring({ map, range }: Colouring): void {
  demand(MAP_NAMES.includes(map), `There is no colour map "${map}". ${suggest(map, MAP_NAMES)}`);
  demand(!range || range.every(Number.isFinite), `The colour range is ${range}. Give two finite numbers, or none.`);
}

/** Refuses what would otherwise give a blank picture or a WebGPU validation error. */
export function checkScene(scene: Scene, width: number, height: number, limits: GPUSupportedLimits): void {
  const { box, camera, dim, particles, surface, solid, slice, smoke, arrows, mesh } = scene;
  const maxBytes = limits.maxStorageBufferBindingSize;
  const maxSide = limits.maxTextureDimension2D;
  const maxPixels = Math.floor(maxBytes / 4) - 4;
  demand(
    [width, height].every((side) => Number.isInteger(side) && side >= 1 && side <= maxSide) &&
      width * height <= maxPixels,
    `The picture size is ${width} x ${height}. Use whole numbers from 1 to ${maxSide}, and at most ${maxPixels} pixels.`,
  );
  demand(
    box.min.slice(0, dim).every((least, axis) => isPositive(box.max[axis] - least)),
    `The box to draw runs from ${box.min} to ${box.max}. Give every side a positive length.`,
  );
  demand(isPositive(camera.zoom), `The camera's zoom is ${camera.zoom}. Use a positive number; 1 frames the box.`);
  for (const name of dim === 3 ? (['azimuth', 'elevation', 'fieldOfView'] as const) : []) {
    demand(Number.isFinite(camera[name]), `The camera's ${name} is ${camera[name]}. Give an angle in degrees.`);
  }
  demand(
    !camera.target || camera.target.slice(0, dim).every(Number.isFinite),
    `The camera's target is ${camera.target}. Give a finite point, or none.`,
  );

  const checkPlanes = (name: string, planes: Planes, count: number) => {
    const bytes = bytesRead(planes, count);
    const { size } = planes.buffer;
    demand(bytes <= size, `Drawing the ${name} needs ${bytes} bytes, but the buffer holds ${size}. Check the count.`);
    demand(bytes <= maxBytes, `Drawing the ${name} needs ${bytes} bytes; this adapter binds ${maxBytes}. Draw fewer.`);
  };
  const checkVolume = (name: string, volume: Volume) => {
    demand(
      volume.shape.every(isPositive) && isPositive(volume.spacing),
      `The ${name} has shape ${volume.shape} and spacing ${volume.spacing}. Make both positive.`,
    );
    checkPlanes(name, volume.values, sampleCount(volume));
  };
  if (particles) {
    demand(isPositive(particles.radius), `The particle radius is ${particles.radius}. Use a positive length.`);
    const { components } = particles.position;
    demand(components >= dim, `Particle positions have ${components} components. A ${dim}D scene needs ${dim}.`);
    checkPlanes('particle positions', particles.position, particles.count);
    if (particles.values) checkPlanes('particle values', particles.values, particles.count);
    checkColouring(particles.colouring);
  }
  if (surface) checkVolume('liquid surface', surface);
  if (solid) checkVolume('solid', solid);
  if (scene.labels) checkVolume('labels', scene.labels.field);
  if (smoke) checkVolume('smoke', smoke.density);
  if (smoke?.heat) checkVolume('heat', smoke.heat.field);
  if (smoke?.colouring) checkColouring(smoke.colouring);
  if (arrows) checkVolume('vectors', arrows.vectors);
  if (arrows?.anchors) checkPlanes('arrows', arrows.anchors, sampleCount(arrows.vectors));
  if (scene.facets) checkPlanes('bodies', scene.facets.corners, scene.facets.count);
  if (mesh) {
    const bytes = 4 * Math.max(mesh.positions.length, mesh.triangles.length);
    demand(bytes <= maxBytes, `Drawing the mesh needs ${bytes} bytes; this adapter binds ${maxBytes}. Simplify it.`);
  }
  if (slice) {
    demand(dim === 2 || Number.isFinite(slice.at), `The slice is at ${slice.at}. Use a number from 0 to 1.`);
    checkVolume('slice', slice.field);
    checkColouring(slice.colouring);
  }
}
