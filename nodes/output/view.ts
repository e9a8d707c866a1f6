import { type Domain, DomainWire } from '../../src/data/domain.ts';
import {
  type CellField,
  CellFieldWire,
  EdgeFieldWire,
  FaceFieldWire,
  LevelSetWire,
  NodeFieldWire,
} from '../../src/data/fields.ts';
import { ParticlesWire } from '../../src/data/particles.ts';
import { ColliderWire, MeshWire, ShapeWire } from '../../src/data/shapes.ts';
import { RigidBodiesWire, SolidMeshWire } from '../../src/data/solids.ts';
import { TrianglesWire } from '../../src/data/triangles.ts';
import { InputError, suggest } from '../../src/errors.ts';
import { defineNode, live, optional, socket, structural } from '../../src/eval/node.ts';
import { PICTURE_SETTINGS, type Picture, type Quantity, SHOWS, showsField } from '../../src/view/picture.ts';
import { WATER_TINT } from '../../src/view/tint.ts';
import { SCHLIEREN_CONTRAST } from './quantities.ts';
import { Subject } from './subject.ts';

const AXES = ['x', 'y', 'z'] as const;

export default defineNode({
  type: 'view',
  label: 'View',
  keywords: 'camera render smoke volume labels regions schlieren',
  help: 'What pictures show, and from where.',
  inputs: {
    domain: socket(DomainWire, 'The box to frame.'),
    particles: optional(ParticlesWire, 'Drawn as spheres; with a surface in 3D, only the spray shows.'),
    surface: optional(LevelSetWire, 'Drawn as liquid. Redistance it first.'),
    collider: optional([ColliderWire, ShapeWire], 'Drawn as a solid.'),
    field: optional(
      [CellFieldWire, FaceFieldWire, LevelSetWire, NodeFieldWire, EdgeFieldWire],
      'Drawn as a coloured slice or volume; vectors by their length.',
    ),
    vectors: optional(
      [FaceFieldWire, NodeFieldWire, CellFieldWire, EdgeFieldWire],
      'Drawn as arrows, on the plane of the slice.',
    ),
    labels: optional(
      CellFieldWire,
      'Drawn over the rest, in 3D on the plane of the slice: a colour for each whole number from 1, and a line between cells that differ.',
    ),
    mesh: optional([MeshWire, TrianglesWire], 'Drawn as its triangles; in 2D, as seen along z.', { domain: null }),
    smoke: optional(CellFieldWire, 'A density, drawn as smoke. It may lie on a finer grid of the same box.', {
      domain: null,
    }),
    heat: optional(CellFieldWire, 'A temperature, which makes the smoke glow.', { domain: null }),
    elastic: optional(SolidMeshWire, 'Drawn with the edges of its elements, in a colour for each body.'),
    rigid: optional(RigidBodiesWire, 'Drawn in a colour for each body.'),
  },
  params: {
    show: structural.choice(
      SHOWS,
      'The liquid as a surface with spray or as particles, each with any smoke; or the field, as a slice, a volume, or a schlieren picture of its gradient with the particles.',
    ),
    grains: structural.boolean(false, 'The particles are not the liquid but matter in it, as sand, and all are drawn.'),
    showLabels: structural.boolean(true, 'Draws input "labels".'),
    width: structural.int(960, 'In pixels.', { min: 16, max: 8192 }),
    height: structural.int(540, 'In pixels.', { min: 16, max: 8192 }),
    azimuth: live.number(28, 'The camera, around the up axis. At 0 it looks along -z.', { unit: 'deg' }),
    elevation: live.number(22, 'The camera, above the horizon.', { unit: 'deg', min: -90, max: 90 }),
    zoom: live.number(1, 'At 1 the whole domain fits.', { above: 0 }),
    target: live.vector([0.5, 0.5, 0.5], "What the camera looks at, in shares of the domain's size."),
    fieldOfView: live.number(30, 'From top to bottom.', { unit: 'deg', min: 1, max: 120 }),
    colourBy: structural.text(
      'velocity',
      'The attribute that colours particles: vectors and matrices by their size, or one part, as in velocity.y. Empty for none.',
    ),
    colourMap: structural.choice(
      ['water', 'viridis', 'coolwarm', 'sand', 'snow', 'jelly', 'classes'],
      'For particles and fields. The classes are nine distinct colours, for whole numbers from 0 to 8.',
    ),
    colourMin: live.number(0, 'The value at the low end of the map.'),
    colourMax: live.number(
      0,
      'The value at the high end. If it is not above colourMin, each frame fits its own range.',
    ),
    particleRadius: live.number(0.25, 'In cells.', { above: 0 }),
    arrows: structural.text('', 'A vector attribute of the particles to draw as arrows, if "vectors" is not wired.'),
    sliceAxis: structural.choice(['z', 'x', 'y'], 'The axis that the slice and the labels cut.'),
    sliceAt: live.number(0.5, 'Where along it, from 0 to 1.', { min: 0, max: 1 }),
    tint: live.vector(WATER_TINT, "The liquid's colour: red, green and blue, from 0 to 1. Honey is 0.75, 0.52, 0.05."),
    murk: live.number(1, 'How soon the liquid hides what is in it. Water is 1, honey 6 and paint 100.', {
      min: 0,
      max: 1000,
    }),
    extinction: live.number(40, "The optical depth of smoke of density 1, across the domain's longest side.", {
      min: 0,
    }),
    smokeColour: live.vector([0.9, 0.9, 0.9], 'Red, green and blue, from 0 to 1.'),
    contrast: live.number(SCHLIEREN_CONTRAST, 'Of a schlieren picture. More shows weaker waves.', { min: 0 }),
    glow: live.number(1, 'The brightness of the hottest smoke.', { min: 0 }),
    heatMin: live.number(0, 'The heat at which the glow begins.'),
    heatMax: live.number(0, 'The heat of the full glow. If it is not above heatMin, each frame fits its own range.'),
  },
  build(recorder, values) {
    const { domain, particles, surface, collider, mesh, field, vectors, smoke, heat, show, colourBy, arrows } = values;
    if ((showsField(show) || show === 'schlieren') && !field && !smoke)
      throw new InputError(`there is no ${show} to show. Wire a field to input "field".`);
    if (heat && !smoke) throw new InputError('input "heat" makes smoke glow. Wire a density to input "smoke" too.');
    checkMedium('smoke', smoke, domain);
    checkMedium('heat', heat, domain);
    const fields = {
      ...(field && { field }),
      ...(vectors && { vectors }),
      ...(smoke && { smoke }),
      ...(heat && { heat }),
    };
    const { elastic, rigid, labels } = values;
    const subject = new Subject(domain, {
      particles,
      surface,
      smoke,
      heat,
      solid: collider,
      ...(mesh?.kind === 'Triangles' ? { triangles: mesh } : { mesh }),
      elastic,
      rigid,
      labels,
      fields,
      contrast: values.contrast.value,
    });
    const { offer } = subject;
    if (particles && !showsField(show)) checkName('colourBy', colourBy, offer.attributes);
    if (arrows && !particles) throw new InputError('parameter "arrows" names an attribute. Wire input "particles".');
    checkName('arrows', arrows, offer.vectors);
    if (vectors && !offer.vectors.some(({ name }) => name === 'vectors'))
      throw new InputError('input "vectors" holds no vectors. Wire that field to input "field" instead.');

    const settings = Object.fromEntries(PICTURE_SETTINGS.map((name) => [name, values[name].value]));
    const chosen = {
      show,
      attribute: colourBy,
      field: smoke && !field ? 'smoke' : 'field',
      vectors: vectors ? 'vectors' : arrows,
      solids: true,
      labels: values.showLabels,
    };
    const picture: Picture & { subject: Subject } = {
      ...subject.draw(recorder, chosen),
      width: values.width,
      height: values.height,
      colourMap: values.colourMap,
      grains: values.grains,
      settings: settings as Picture['settings'],
      axis: AXES.indexOf(values.sliceAxis) as 0 | 1 | 2,
      subject,
    };
    recorder.publish('picture', recorder.node, picture);
    return {};
  },
});

function checkMedium(input: string, field: CellField | undefined, { dim, origin, end, dx, description }: Domain): void {
  if (!field) return;
  if (field.values.type !== 'f32')
    throw new InputError(`input "${input}" takes one number a cell. Wire a field of vectors to "field" or "vectors".`);
  const { domain } = field;
  const isOff = (axis: number): boolean =>
    Math.max(Math.abs(domain.origin[axis] - origin[axis]), Math.abs(domain.end[axis] - end[axis])) >
    Math.max(dx, domain.dx);
  if (domain.dim !== dim || [0, 1, 2].slice(0, dim).some(isOff))
    throw new InputError(
      `input "${input}" fills another box (${domain.description}) than "domain" (${description}). Wire its own domain.`,
    );
}

function checkName(param: string, wanted: string, quantities: readonly Quantity[]): void {
  const names = quantities.map(({ name }) => name);
  if (wanted !== '' && !names.includes(wanted))
    throw new InputError(`parameter "${param}" cannot be "${wanted}". ${suggest(wanted, names)}`);
}
