import { placeCamera, unitSpace, type Vec3, vec3 } from './camera.ts';
import { MAP_NAMES } from './colour-maps.ts';
import type { Arrows, Colouring, Planes, Scene, Smoke, Volume } from './scene.ts';
import { OPTICS, opticsOf } from './tint.ts';

const MAX_TEXELS = 2048;
const LIGHT_CELLS = { final: 56, draft: 24 };
/** The most arrows along a side of a plane, by dimension. */
const ARROWS_ALONG = { 2: 36, 3: 26 };
/** Empty space is leapt over in bricks: no more than so many along a side, of no fewer than so many texels. */
const BRICKS = { along: 16, texels: 4 };
/** The longest step through smoke, in texels and in unit space. */
const STRIDE = { final: [0.8, 1 / 64], draft: [1.5, 1 / 40] };
const MAX_SHADOW_PARTICLES = 400_000;

const PLANES = { stride: 'u32', components: 'u32' } as const;
const VOLUME = {
  ...PLANES,
  shape: 'vec3u',
  origin: 'vec3f',
  spacing: 'f32',
  samplesPerTexel: 'u32',
  texelSize: 'f32',
  textureScale: 'vec3f',
  textureOffset: 'vec3f',
} as const;
const COLOURING = { row: 'f32', range: 'vec2f', fitted: 'u32', diverging: 'u32', count: 'u32' } as const;

/** The one definition of the shaders' `frame` uniform. Lengths are in unit space unless named "world". */
const LAYOUT = {
  picture: { size: 'vec2u' },
  camera: { eye: 'vec3f', right: 'vec3f', up: 'vec3f', forward: 'vec3f', pixelSize: 'f32' },
  box: { half: 'vec3f', worldCentre: 'vec3f', worldSize: 'f32', gridSpacing: 'f32' },
  particles: { count: 'u32', radius: 'f32', shadowEvery: 'u32' },
  light: { shape: 'vec3u', cell: 'f32' },
  plane: { normal: 'vec3f', offset: 'f32' },
  positions: PLANES,
  values: PLANES,
  liquid: VOLUME,
  solid: VOLUME,
  field: VOLUME,
  labels: VOLUME,
  smoke: VOLUME,
  heat: VOLUME,
  haze: { extinction: 'f32', colour: 'vec3f', glow: 'f32', stride: 'f32', brick: 'u32', bricks: 'vec3u' },
  optics: OPTICS,
  vectors: VOLUME,
  anchors: PLANES,
  arrows: { first: 'vec3u', every: 'u32', counts: 'vec3u' },
  facets: PLANES,
  bodies: { corners: 'u32' },
  mesh: { middle: 'vec3f' },
  vectorsColouring: COLOURING,
  valuesColouring: COLOURING,
  fieldColouring: COLOURING,
  smokeColouring: COLOURING,
  heatColouring: COLOURING,
} as const;

type Section<Fields> = { [Name in keyof Fields]: Fields[Name] extends 'f32' | 'u32' ? number : readonly number[] };
type Frame = { [Name in keyof typeof LAYOUT]?: Section<(typeof LAYOUT)[Name]> };

const sections = Object.entries(LAYOUT).map(([name, fields]) => ({ name, fields: Object.entries(fields) }));

// Every member takes 16 bytes, which spares us WGSL's packing rules.
export const FRAME_BYTES = 16 * sections.flatMap(({ fields }) => fields).length;
export const FRAME_STRUCT = [
  ...sections.map(
    ({ name, fields }) =>
      `struct Frame_${name} { ${fields.map(([field, type]) => `@align(16) ${field}: ${type}`).join(', ')} }`,
  ),
  `struct Frame { ${sections.map(({ name }) => `${name}: Frame_${name}`).join(', ')} }`,
].join('\n');

export function packFrame(frame: Frame): ArrayBuffer {
  const bytes = new ArrayBuffer(FRAME_BYTES);
  const values: Record<string, Record<string, number | readonly number[]> | undefined> = frame;
  let offset = 0;
  for (const { name, fields } of sections) {
    for (const [field, type] of fields) {
      const slot = type.includes('u') ? new Uint32Array(bytes, offset, 4) : new Float32Array(bytes, offset, 4);
      slot.set([values[name]?.[field] ?? 0].flat());
      offset += 16;
    }
  }
  return bytes;
}

export const sampleCount = ({ shape }: Volume) => shape[0] * shape[1] * shape[2];

/** A volume's 3D texture skips samples only when a side is longer than WebGPU allows. */
export function textureFit({ shape }: Volume) {
  const samplesPerTexel = Math.ceil(Math.max(...shape) / MAX_TEXELS);
  return { samplesPerTexel, size: vec3((axis) => Math.ceil(shape[axis] / samplesPerTexel)) };
}

/** The roundest world length (1, 2 or 5 times a power of ten) that gives at most 16 lines along the box. */
function gridSpacing(longest: number): number {
  const least = longest / 16;
  const decade = 10 ** Math.floor(Math.log10(least));
  return decade * ([1, 2, 5].find((factor) => factor * decade >= least * 0.999) ?? 10);
}

const describePlanes = ({ stride, components }: Planes) => ({ stride, components });

function describeColouring({ map, range }: Colouring, count: number) {
  const row = (MAP_NAMES.indexOf(map) + 0.5) / MAP_NAMES.length;
  return { row, range: range ?? [0, 0], fitted: Number(!range), diverging: Number(map === 'coolwarm'), count };
}

/** Which samples get an arrow. */
function describeArrows({ vectors, anchors, axis, at }: Arrows, dim: Scene['dim']) {
  const { shape } = vectors;
  const every = anchors ? 1 : Math.ceil(Math.max(...shape) / ARROWS_ALONG[dim]);
  const isCut = (side: number) => !anchors && dim === 3 && side === axis;
  const counts = vec3((side) => (isCut(side) ? 1 : Math.ceil(shape[side] / every)));
  const layer = Math.min(Math.max(Math.floor(at * shape[axis]), 0), shape[axis] - 1);
  const first = vec3((side) => (isCut(side) ? layer : ((shape[side] - 1) % every) >> 1));
  return { first, every, counts };
}

function describeHaze({ density, extinction, colour, heat }: Smoke, longest: number, draft?: boolean) {
  const { samplesPerTexel, size } = textureFit(density);
  const brick = Math.max(BRICKS.texels, Math.ceil(Math.max(...size) / BRICKS.along));
  const [texels, most] = draft ? STRIDE.draft : STRIDE.final;
  const stride = Math.min((texels * samplesPerTexel * density.spacing) / longest, most);
  const bricks = vec3((axis) => Math.ceil(size[axis] / brick));
  return { extinction, colour, glow: heat?.glow ?? 0, stride, brick, bricks };
}

/** `meshMiddle` is the point that the mesh's uploaded vertices are measured from. */
export function describeFrame(scene: Scene, width: number, height: number, meshMiddle?: Vec3) {
  const { longest, centre, halfBox, fromWorld } = unitSpace(scene);
  const { particles, surface, solid, slice, labels, smoke, arrows } = scene;
  const plane = slice ?? labels;
  const heat = smoke?.heat;
  const lightCells = scene.draft ? LIGHT_CELLS.draft : LIGHT_CELLS.final;

  const describeVolume = (volume: Volume) => {
    const { samplesPerTexel, size } = textureFit(volume);
    const origin = fromWorld(volume.origin);
    const spacing = volume.spacing / longest;
    const texelSize = spacing * samplesPerTexel;
    const textureScale = vec3((axis) => 1 / (texelSize * size[axis]));
    const textureOffset = vec3((axis) => (texelSize / 2 - origin[axis]) * textureScale[axis]);
    const texture = { samplesPerTexel, texelSize, textureScale, textureOffset };
    return { ...describePlanes(volume.values), shape: volume.shape, origin, spacing, ...texture };
  };
  const lightShape: Vec3 = vec3((axis) => Math.max(2, Math.round(2 * halfBox[axis] * lightCells)));

  return {
    picture: { size: [width, height] },
    camera: placeCamera(scene, width, height),
    box: { half: halfBox, worldCentre: centre, worldSize: longest, gridSpacing: gridSpacing(longest) / longest },
    light: { shape: lightShape, cell: 1 / lightCells },
    particles: particles && {
      count: particles.count,
      radius: particles.radius / longest,
      shadowEvery: Math.ceil(particles.count / MAX_SHADOW_PARTICLES),
    },
    positions: particles && describePlanes(particles.position),
    values: particles?.values && describePlanes(particles.values),
    valuesColouring: particles && describeColouring(particles.colouring, particles.count),
    liquid: surface && describeVolume(surface),
    solid: solid && describeVolume(solid),
    field: slice && describeVolume(slice.field),
    fieldColouring: slice && describeColouring(slice.colouring, sampleCount(slice.field)),
    labels: labels && describeVolume(labels.field),
    smoke: smoke && describeVolume(smoke.density),
    smokeColouring: smoke?.colouring && describeColouring(smoke.colouring, sampleCount(smoke.density)),
    heat: heat && describeVolume(heat.field),
    heatColouring: heat && describeColouring({ map: 'viridis', range: heat.range }, sampleCount(heat.field)),
    haze: smoke && describeHaze(smoke, longest, scene.draft),
    optics: opticsOf(scene),
    vectors: arrows && describeVolume(arrows.vectors),
    vectorsColouring: arrows && describeColouring({ map: 'viridis' }, sampleCount(arrows.vectors)),
    anchors: arrows?.anchors && describePlanes(arrows.anchors),
    arrows: arrows && describeArrows(arrows, scene.dim),
    bodies: scene.facets && { corners: scene.facets.count },
    facets: scene.facets && describePlanes(scene.facets.corners),
    mesh: meshMiddle && { middle: fromWorld(meshMiddle) },
    plane: plane && {
      normal: vec3((axis) => Number(axis === plane.axis)),
      // Kept just inside the box, so that a slice at 0 is not lost in the floor.
      offset: (2 * Math.min(Math.max(plane.at, 0.001), 0.999) - 1) * halfBox[plane.axis],
    },
  } satisfies Frame;
}
