import { dot, moved, type Point, scaled } from '../../src/data/gizmo.ts';
import { placeCamera, type Stage, unitSpace } from '../../src/view/camera.ts';
import type { Pixel } from './protocol.ts';

const DEGREES_PER_PIXEL = 0.4;
const ZOOM = { least: 0.2, most: 200 };
/** Nearer than this, in longest sides of the box, a point is behind the lens. */
const NEAR = 0.02;

const clamp = (value: number, low: number, high: number): number => Math.min(Math.max(value, low), high);

/** The graph's stage, seen through the user's camera. Of a camera that was set for another box, only the angles count. */
export function stageThrough(stage: Stage, held: Stage | undefined): Stage {
  if (!held || held.dim !== stage.dim) return stage;
  const longest = unitSpace(stage).longest;
  const isNear = (corner: 'min' | 'max'): boolean =>
    Math.hypot(...moved(stage.box[corner], held.box[corner], -1)) < 0.1 * longest;
  const { azimuth, elevation, fieldOfView } = held.camera;
  return {
    ...stage,
    camera: isNear('min') && isNear('max') ? held.camera : { azimuth, elevation, fieldOfView, zoom: 1 },
  };
}

/** The renderer's camera in metres and CSS pixels, and the moves that the pointer makes with it. */
export class Lens {
  readonly eye: Point;
  readonly right: Point;
  readonly up: Point;
  readonly forward: Point;
  /** The longest side of the box. */
  readonly reach: number;
  private readonly target: Point;
  private readonly distance: number;
  private readonly pixelSize: number;

  constructor(
    readonly stage: Stage,
    readonly size: Pixel,
  ) {
    const { longest, centre } = unitSpace(stage);
    const camera = placeCamera(stage, ...size);
    [this.eye, this.target] = [camera.eye, camera.target].map((point) => moved(centre, point, longest));
    [this.right, this.up, this.forward] = [camera.right, camera.up, camera.forward];
    [this.reach, this.distance, this.pixelSize] = [longest, camera.distance, camera.pixelSize];
  }

  depthOf(point: Point): number {
    return dot(moved(point, this.eye, -1), this.forward);
  }

  /** The width of a pixel at a depth, in metres. */
  pixelWidth(depth: number): number {
    return this.pixelSize * (this.stage.dim === 2 ? this.reach : depth);
  }

  /** Undefined behind the lens. */
  project(point: Point): Pixel | undefined {
    const [offset, depth] = [moved(point, this.eye, -1), this.depthOf(point)];
    if (this.stage.dim === 3 && depth < NEAR * this.reach) return undefined;
    const width = this.pixelWidth(depth);
    return [this.size[0] / 2 + dot(offset, this.right) / width, this.size[1] / 2 - dot(offset, this.up) / width];
  }

  /** The point at a depth that lies under a pixel. */
  unproject([x, y]: Pixel, depth: number): Point {
    const offset = this.across([x - this.size[0] / 2, y - this.size[1] / 2], depth);
    return moved(moved(this.eye, this.forward, depth), offset);
  }

  /** A step on the screen as one in space, at a depth. */
  across([x, y]: Pixel, depth: number): Point {
    return scaled(moved(scaled(this.right, x), this.up, -y), this.pixelWidth(depth));
  }

  orbited([x, y]: Pixel): Stage {
    const { azimuth, elevation } = this.stage.camera;
    return this.with({
      azimuth: azimuth - DEGREES_PER_PIXEL * x,
      elevation: clamp(elevation + DEGREES_PER_PIXEL * y, -90, 90),
    });
  }

  panned(step: Pixel): Stage {
    return this.with({ target: moved(this.target, this.across(step, this.depthOf(this.target)), -1) });
  }

  /** What lies under the pixel stays there. */
  zoomed(factor: number, at: Pixel): Stage {
    const { zoom: before } = this.stage.camera;
    const zoom = clamp(before * factor, ZOOM.least, ZOOM.most);
    const under = this.unproject(at, this.depthOf(this.target));
    return this.with({ zoom, target: moved(under, moved(this.target, under, -1), before / zoom) });
  }

  /** The target and distance are pinned, since fitting the box afresh at each angle would make it breathe. */
  private with(change: Partial<Stage['camera']>): Stage {
    const { stage, target, distance } = this;
    return { ...stage, camera: { ...stage.camera, target, distance, ...change } };
  }
}
