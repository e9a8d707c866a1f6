import { type Data, sizeOf } from '../data/data.ts';
import type { Domain } from '../data/domain.ts';
import type { TriangleMesh } from '../data/mesh.ts';
import { type Vec3, vec3 } from './camera.ts';
import type { Colouring, Planes, Scene, Volume } from './scene.ts';

/** Samples at origin + index * spacing. */
export interface Sampled {
  readonly values: Data;
  readonly origin: Volume['origin'];
  readonly spacing: number;
}

/** Single values on the GPU, so that they can be animated. The View node says what each means. */
export const PICTURE_SETTINGS = [
  'azimuth',
  'elevation',
  'zoom',
  'target',
  'fieldOfView',
  'colourMin',
  'colourMax',
  'particleRadius',
  'sliceAt',
  'tint',
  'murk',
  'extinction',
  'smokeColour',
  'glow',
  'heatMin',
  'heatMax',
] as const;

export const SHOWS = ['surface', 'particles', 'slice', 'volume', 'schlieren'] as const;

/** Whether the picture is of one field, in the colours of a map. */
export const showsField = (show: Choices['show']): boolean => show === 'slice' || show === 'volume';

/** What a picture shows, of all that it could. Names are those of its `offer`, and empty for none. */
export interface Choices {
  readonly show: (typeof SHOWS)[number];
  readonly attribute: string;
  readonly field: string;
  readonly vectors: string;
  /** Colliders, shapes, meshes and bodies. */
  readonly solids: boolean;
  readonly labels: boolean;
}

/** Something to colour by, or to draw as arrows. */
export interface Quantity {
  readonly name: string;
  /** Where the name would not tell the user enough. */
  readonly label?: string;
  readonly unit?: string;
}

export interface Offer {
  readonly shows: readonly Choices['show'][];
  readonly attributes: readonly Quantity[];
  readonly fields: readonly Quantity[];
  readonly vectors: readonly Quantity[];
  readonly solids: boolean;
  readonly labels: boolean;
  /** What shows as the surface is smoke alone. */
  readonly onlySmoke: boolean;
}

/** A Scene whose arrays are still symbolic. A graph publishes these under the role `picture`. */
export interface Picture {
  readonly width: number;
  readonly height: number;
  readonly domain: Domain;
  readonly colourMap: Colouring['map'];
  readonly settings: Readonly<Record<(typeof PICTURE_SETTINGS)[number], Data>>;
  readonly particles?: { position: Data; count: Data; values?: Data };
  /** As for a Scene. */
  readonly grains?: boolean;
  readonly surface?: Sampled;
  readonly solid?: Sampled;
  readonly slice?: Sampled;
  readonly labels?: Sampled;
  /** With `mapped`, it is any field, in the colours of the map. */
  readonly smoke?: { density: Sampled; heat?: Sampled; mapped?: boolean };
  readonly arrows?: { vectors: Sampled; anchors?: Data };
  readonly mesh?: TriangleMesh;
  /** As for a Scene. */
  readonly facets?: Data;
  /** What the slice, the labels and a field's plane of arrows, cut. */
  readonly axis: 0 | 1 | 2;
  readonly offer: Offer;
  readonly chosen: Choices;
}

export interface Located {
  planes(data: Data): Planes;
  single(data: Data): number[];
}

export function sceneOf(picture: Picture, located: Located): Scene {
  const { domain, settings, particles, surface, solid, slice, labels, smoke, arrows, mesh, facets, axis } = picture;
  const setting = (name: keyof Picture['settings']): number => located.single(settings[name])[0];
  const rangeOf = (low: number, high: number): Colouring['range'] => (high > low ? [low, high] : undefined);
  const colouring: Colouring = { map: picture.colourMap, range: rangeOf(setting('colourMin'), setting('colourMax')) };
  const colour = (name: 'tint' | 'smokeColour'): Vec3 =>
    vec3((channel) => Math.min(Math.max(located.single(settings[name])[channel], 0), 1));
  const shares = located.single(settings.target);
  const [x, y, z] = shares.map((share, side) => domain.origin[side] + share * (domain.end[side] - domain.origin[side]));
  const volume = ({ values, origin, spacing }: Sampled): Volume => ({
    values: located.planes(values),
    shape: values.set.kind === 'lattice' ? values.set.shape : [1, 1, 1],
    origin,
    spacing,
  });
  return {
    dim: domain.dim,
    box: { min: domain.origin, max: domain.end },
    camera: {
      azimuth: setting('azimuth'),
      elevation: setting('elevation'),
      zoom: setting('zoom'),
      fieldOfView: setting('fieldOfView'),
      // With no target the renderer centres the box's outline, which perspective shifts off its middle.
      target: shares.every((share) => share === 0.5) ? undefined : [x, y, z],
    },
    particles: particles && {
      colouring,
      radius: setting('particleRadius') * domain.dx,
      position: located.planes(particles.position),
      count: located.single(particles.count)[0],
      values: particles.values && located.planes(particles.values),
    },
    grains: picture.grains,
    surface: surface && volume(surface),
    tint: colour('tint'),
    murk: setting('murk'),
    smoke: smoke && {
      density: volume(smoke.density),
      extinction: setting('extinction'),
      colour: colour('smokeColour'),
      colouring: smoke.mapped ? colouring : undefined,
      heat: smoke.heat && {
        field: volume(smoke.heat),
        glow: setting('glow'),
        range: rangeOf(setting('heatMin'), setting('heatMax')),
      },
    },
    solid: solid && volume(solid),
    slice: slice && { field: volume(slice), axis, at: setting('sliceAt'), colouring },
    labels: labels && { field: volume(labels), axis, at: setting('sliceAt') },
    arrows: arrows && {
      vectors: volume(arrows.vectors),
      anchors: arrows.anchors && located.planes(arrows.anchors),
      axis,
      at: setting('sliceAt'),
    },
    mesh,
    facets: facets && { corners: located.planes(facets), count: sizeOf(facets.set) },
  };
}

/** What the colours stand for. Spray over a surface is nearly white, and stands for nothing. */
export function colouredQuantity({ offer, chosen }: Picture, scene: Scene): Quantity | undefined {
  if (scene.slice || scene.smoke?.colouring) return offer.fields.find(({ name }) => name === chosen.field);
  if (!scene.particles?.values || (scene.surface && scene.dim === 3)) return undefined;
  return offer.attributes.find(({ name }) => name === chosen.attribute);
}
