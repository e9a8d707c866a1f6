import arrows from './shaders/arrows.wgsl?raw';
import bake from './shaders/bake.wgsl?raw';
import bakeSmoke from './shaders/bake-smoke.wgsl?raw';
import colourMaps from './shaders/colour-maps.wgsl?raw';
import colouring from './shaders/colouring.wgsl?raw';
import common from './shaders/common.wgsl?raw';
import facetCorners from './shaders/facet-corners.wgsl?raw';
import facets from './shaders/facets.wgsl?raw';
import findEdges from './shaders/find-edges.wgsl?raw';
import fitRange from './shaders/fit-range.wgsl?raw';
import impostors from './shaders/impostors.wgsl?raw';
import labels from './shaders/labels.wgsl?raw';
import light from './shaders/light.wgsl?raw';
import lightSmoke from './shaders/light-smoke.wgsl?raw';
import march from './shaders/march.wgsl?raw';
import mesh from './shaders/mesh.wgsl?raw';
import particles from './shaders/particles.wgsl?raw';
import pixels from './shaders/pixels.wgsl?raw';
import planes from './shaders/planes.wgsl?raw';
import present from './shaders/present.wgsl?raw';
import raster from './shaders/raster.wgsl?raw';
import scene2d from './shaders/scene-2d.wgsl?raw';
import scene3d from './shaders/scene-3d.wgsl?raw';
import smoke from './shaders/smoke.wgsl?raw';
import stage from './shaders/stage.wgsl?raw';
import { FRAME_STRUCT } from './uniforms.ts';

const INPUT = ['<storage>', 'array<u32>'];
const BAKING = ['', 'texture_storage_3d<rgba16float, write>'];
const BAKED = ['', 'texture_3d<f32>'];

/** Every binding of every shader, as address space and type. Its place here is its binding number. */
const BINDINGS = {
  frame: ['<uniform>', 'Frame'],
  refining: ['<uniform>', 'u32'],
  ranges: ['<uniform>', 'Ranges'],
  positions: INPUT,
  values: INPUT,
  liquid: INPUT,
  solid: INPUT,
  field: INPUT,
  labels: INPUT,
  smoke: INPUT,
  heat: INPUT,
  vectors: INPUT,
  anchors: INPUT,
  facets: INPUT,
  vertices: ['<storage>', 'array<f32>'],
  crowding: INPUT,
  smoky: INPUT,
  finished: INPUT,
  tallies: ['<storage, read_write>', 'array<atomic<u32>>'],
  pixels: ['<storage, read_write>', 'array<u32>'],
  edges: ['<storage, read_write>', 'Edges'],
  baked: BAKING,
  bakedSlopes: BAKING,
  liquidTexture: BAKED,
  liquidSlopes: BAKED,
  solidTexture: BAKED,
  solidSlopes: BAKED,
  smokeTexture: BAKED,
  brickSpacing: BAKED,
  litSmoke: BAKED,
  lightTexture: BAKED,
  nearestParticles: ['', 'texture_2d<u32>'],
  rasterised: ['', 'texture_multisampled_2d<f32>'],
  colourMaps: ['', 'texture_2d<f32>'],
  blend: ['', 'sampler'],
};

export type Binding = keyof typeof BINDINGS;
export const bindingNumber = (name: Binding) => Object.keys(BINDINGS).indexOf(name);

const CONTENTS = ['PARTICLES', 'LIQUID', 'SPRAY', 'SOLID', 'SLICE', 'LABELS', 'SMOKE', 'ARROWS', 'MESH'] as const;
/** Compile-time switches, so that a scene pays only for what it shows. */
export const FEATURES = ['FLAT', 'HEAT', 'MAPPED', ...CONTENTS] as const;
export type Features = Record<(typeof FEATURES)[number], boolean>;

export interface Program {
  readonly sources: readonly string[];
  /** A compute entry point. Without one, the program has a `vertex` and a `fragment`. */
  readonly entry?: string;
  readonly bindings: readonly Binding[];
  readonly features?: readonly (keyof Features)[];
}

/** Writes out a shader that works on any one input, which it calls `NAME`. */
const forInput = (source: string, name: Binding) => source.replaceAll('NAME', name);
const accessors = (...names: Binding[]) => names.map((name) => forInput(planes, name));

const bakeProgram = (name: Binding): Program => ({
  sources: [...accessors(name), forInput(bake, name)],
  entry: 'bake',
  bindings: ['frame', name, 'baked', 'bakedSlopes'],
});
const fitProgram = (name: Binding): Program => ({
  sources: [...accessors(name), forInput(fitRange, name)],
  entry: 'fitRange',
  bindings: ['frame', name, 'tallies'],
});

const PARTICLE_SOURCES = [...accessors('positions'), particles];
const FACET_SOURCES = [...accessors('facets'), facetCorners];
const LIGHT_SOURCES = [...PARTICLE_SOURCES, ...FACET_SOURCES, march, light];
const SHADE_SOURCES = [
  ...PARTICLE_SOURCES,
  ...accessors('values', 'field', 'labels'),
  colourMaps,
  colouring,
  labels,
  smoke,
  raster,
  pixels,
];
const SHADE_BINDINGS = [
  'frame',
  'refining',
  'ranges',
  'positions',
  'values',
  'field',
  'labels',
  'pixels',
  'edges',
] as const;
const SHADE_TEXTURES = ['nearestParticles', 'rasterised', 'litSmoke', 'colourMaps', 'blend'] as const;
const SMOKE_SOURCES = [...accessors('smoke', 'heat'), colourMaps, bakeSmoke];
const VOLUME_TEXTURES = ['liquidTexture', 'liquidSlopes', 'solidTexture', 'solidSlopes', 'lightTexture'] as const;

export const PROGRAMS = {
  bakeLiquid: bakeProgram('liquid'),
  bakeSolid: bakeProgram('solid'),
  fitValues: fitProgram('values'),
  fitField: fitProgram('field'),
  fitVectors: fitProgram('vectors'),
  fitSmoke: fitProgram('smoke'),
  fitHeat: fitProgram('heat'),
  bakeSmoke: {
    sources: SMOKE_SOURCES,
    entry: 'bakeSmoke',
    bindings: ['frame', 'ranges', 'smoke', 'heat', 'colourMaps', 'blend', 'tallies', 'baked'],
    features: ['HEAT', 'MAPPED'],
  },
  spaceBricks: { sources: SMOKE_SOURCES, entry: 'spaceBricks', bindings: ['frame', 'smoky', 'baked'] },
  lightSmoke: {
    sources: [march, stage, lightSmoke],
    entry: 'lightSmoke',
    bindings: ['frame', 'smokeTexture', 'brickSpacing', 'lightTexture', 'blend', 'baked'],
    features: ['FLAT', 'HEAT', 'MAPPED'],
  },
  arrows: {
    sources: [...accessors('vectors', 'anchors'), raster, arrows],
    bindings: ['frame', 'ranges', 'vectors', 'anchors'],
    features: ['FLAT'],
  },
  mesh: { sources: [march, stage, raster, mesh], bindings: ['frame', 'vertices'], features: ['FLAT'] },
  facets: {
    sources: [...FACET_SOURCES, march, stage, raster, facets],
    bindings: ['frame', 'facets', 'lightTexture', 'blend'],
    features: ['FLAT'],
  },
  markFacets: { sources: LIGHT_SOURCES, entry: 'markFacets', bindings: ['frame', 'facets', 'tallies'] },
  countParticles: {
    sources: LIGHT_SOURCES,
    entry: 'countParticles',
    bindings: ['frame', 'positions', 'tallies'],
    features: ['LABELS'],
  },
  bakeLight: {
    sources: LIGHT_SOURCES,
    entry: 'bakeLight',
    bindings: ['frame', 'crowding', 'liquidTexture', 'solidTexture', 'smokeTexture', 'blend', 'baked'],
    features: ['PARTICLES', 'LIQUID', 'SPRAY', 'SOLID', 'SMOKE', 'MESH'],
  },
  impostors: {
    sources: [...PARTICLE_SOURCES, march, impostors],
    bindings: ['frame', 'positions', 'liquidTexture', 'blend'],
    features: ['FLAT', 'LIQUID', 'SPRAY', 'LABELS'],
  },
  shade2d: {
    sources: [...SHADE_SOURCES, ...accessors('liquid', 'solid'), scene2d],
    entry: 'shade',
    bindings: [...SHADE_BINDINGS, ...SHADE_TEXTURES, 'liquid', 'solid'],
    features: ['FLAT', ...CONTENTS],
  },
  shade3d: {
    sources: [...SHADE_SOURCES, march, stage, scene3d],
    entry: 'shade',
    bindings: [...SHADE_BINDINGS, ...SHADE_TEXTURES, ...VOLUME_TEXTURES],
    features: CONTENTS,
  },
  findEdges: { sources: [findEdges], entry: 'findEdges', bindings: ['frame', 'finished', 'edges'] },
  present: { sources: [present], bindings: ['frame', 'finished'] },
} satisfies Record<string, Program>;

/** Plain concatenation, because `draw` is synchronous and linking WESL is not. */
export function shaderCode(program: Program, switches: Record<string, boolean>): string {
  return [
    ...Object.entries(switches).map(([name, on]) => `const ${name} = ${on};`),
    FRAME_STRUCT,
    ...Object.entries(BINDINGS).map(
      ([name, [space, type]], number) => `@group(0) @binding(${number}) var${space} ${name}: ${type};`,
    ),
    common,
    ...program.sources,
  ].join('\n');
}
