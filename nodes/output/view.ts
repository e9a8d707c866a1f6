import { type Data, sizeOf } from '../../src/data/data.ts';
import { Domain, DomainWire } from '../../src/data/domain.ts';
import {
  type CellField,
  CellFieldWire,
  type FaceField,
  FaceFieldWire,
  type LevelSet,
  LevelSetWire,
  type NodeField,
  NodeFieldWire,
} from '../../src/data/fields.ts';
import { type Particles, ParticlesWire } from '../../src/data/particles.ts';
import { type Collider, ColliderWire, type Shape, ShapeWire } from '../../src/data/shapes.ts';
import { InputError, suggest } from '../../src/errors.ts';
import { defineNode, live, optional, socket, structural } from '../../src/eval/node.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import { PICTURE_SETTINGS, type Picture, type Sampled } from '../../src/view/picture.ts';
import { sampleDistance } from '../shapes/shape.ts';

/** Up to this many cells, solids are drawn from samples twice as fine as the grid. */
const FINE_SOLID_CELLS = 400_000;
const AXES = ['x', 'y', 'z'] as const;

export default defineNode({
  type: 'view',
  label: 'View',
  help: 'What pictures show, and from where.',
  inputs: {
    domain: socket(DomainWire, 'The box to frame.'),
    particles: optional(ParticlesWire, 'Drawn as spheres; with a surface in 3D, only the spray shows.'),
    surface: optional(LevelSetWire, 'Drawn as liquid. Redistance it first.'),
    collider: optional([ColliderWire, ShapeWire], 'Drawn as a solid.'),
    field: optional(
      [CellFieldWire, FaceFieldWire, LevelSetWire, NodeFieldWire],
      'Drawn as a coloured slice; vectors by their length.',
    ),
  },
  params: {
    show: structural.choice(
      ['surface', 'particles', 'slice'],
      'What stands for the liquid: its surface with spray, its particles, or a slice of the field.',
    ),
    width: structural.int(960, 'In pixels.', { min: 16, max: 8192 }),
    height: structural.int(540, 'In pixels.', { min: 16, max: 8192 }),
    azimuth: live.number(28, 'The camera, around the up axis. At 0 it looks along -z.', { unit: 'deg' }),
    elevation: live.number(22, 'The camera, above the horizon.', { unit: 'deg', min: -90, max: 90 }),
    zoom: live.number(1, 'At 1 the whole domain fits.', { above: 0 }),
    target: live.vector([0.5, 0.5, 0.5], "What the camera looks at, in shares of the domain's size."),
    fieldOfView: live.number(30, 'From top to bottom.', { unit: 'deg', min: 1, max: 120 }),
    colourBy: structural.text(
      'velocity',
      'The attribute that colours particles; vectors by their length. Empty for none.',
    ),
    colourMap: structural.choice(
      ['water', 'viridis', 'coolwarm', 'sand', 'snow', 'jelly', 'classes'],
      'For particles and slices. The classes are nine distinct colours, for whole numbers from 0 to 8.',
    ),
    colourMin: live.number(0, 'The value at the low end of the map.'),
    colourMax: live.number(
      0,
      'The value at the high end. If it is not above colourMin, each frame fits its own range.',
    ),
    particleRadius: live.number(0.25, 'In cells.', { above: 0 }),
    sliceAxis: structural.choice(['z', 'x', 'y'], 'The axis that the slice cuts.'),
    sliceAt: live.number(0.5, 'Where along it, from 0 to 1.', { min: 0, max: 1 }),
  },
  build(recorder, values) {
    const { domain, particles, surface, collider, field, show, width, height, colourMap } = values;
    if (show === 'slice' && !field) throw new InputError('there is no slice to show. Wire a field to input "field".');
    const settings = Object.fromEntries(PICTURE_SETTINGS.map((name) => [name, values[name].value]));
    const drawn = show === 'slice' ? undefined : particles;
    const sliced = show === 'slice' ? field : undefined;
    const picture: Picture = {
      width,
      height,
      domain,
      colourMap,
      settings: settings as Picture['settings'],
      particles: drawn && {
        position: drawn.attributes.position,
        count: drawn.count,
        values: colours(recorder, drawn, values.colourBy),
      },
      surface: surface && show === 'surface' ? atCentres(domain, surface.values) : undefined,
      solid: collider && sampleSolid(recorder, collider, domain),
      slice: sliced && {
        field: atCentres(domain, cellValues(recorder, sliced)),
        axis: AXES.indexOf(values.sliceAxis) as 0 | 1 | 2,
      },
    };
    recorder.publish('picture', recorder.node, picture);
    return {};
  },
});

function colours(recorder: Recorder, particles: Particles, name: string): Data | undefined {
  if (name === '') return undefined;
  const usable = Object.keys(particles.attributes).filter((key) => !particles.attributes[key].type.startsWith('mat'));
  if (!usable.includes(name))
    throw new InputError(`parameter "colourBy" cannot be "${name}". ${suggest(name, usable)}`);
  const value = particles.attributes[name];
  return recorder.compute('f32', value.type.startsWith('vec') ? 'length(value)' : 'f32(value)', { value }, particles);
}

function atCentres({ origin, dx, dim }: Domain, values: Data): Sampled {
  return { values, spacing: dx, origin: [origin[0] + dx / 2, origin[1] + dx / 2, dim === 3 ? origin[2] + dx / 2 : 0] };
}

function cellValues(recorder: Recorder, { kind, domain, values }: CellField | FaceField | LevelSet | NodeField): Data {
  if (kind !== 'FaceField' && kind !== 'NodeField') return values;
  return recorder.kernel({
    module: 'grid/faces',
    entry: kind === 'FaceField' ? 'speed_at_centre' : 'mean_of_corners',
    over: domain.cells,
    args: { values, vectors: values.type !== 'f32' },
    write: { speed: 'f32' },
  }).speed;
}

function sampleSolid(recorder: Recorder, region: Shape | Collider, domain: Domain): Sampled {
  const split = sizeOf(domain.cells) <= FINE_SOLID_CELLS ? 2 : 1;
  const fine = new Domain(
    domain.dim,
    domain.cells.shape.map((count) => count * split),
    domain.dx / split,
    domain.origin,
    domain.boundaries,
  );
  return { values: sampleDistance(recorder, region, fine, 'nodes'), origin: fine.origin, spacing: fine.dx };
}
