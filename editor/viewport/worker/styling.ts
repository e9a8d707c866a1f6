import { own } from '../../../src/graph/schema.ts';
import { colouredQuantity, type Quantity } from '../../../src/view/picture.ts';
import type { Ranges } from '../../../src/view/ranges.ts';
import type { Colouring, Scene } from '../../../src/view/scene.ts';
import { stageThrough } from '../lens.ts';
import type { Shown, ViewRequest } from '../protocol.ts';
import type { Take } from './capture.ts';

type Subject = NonNullable<Take['subject']>;

/** In 3D, full spheres would hide the arrows that start in them. */
const RADIUS_UNDER_ARROWS = 0.4;

/** The scene with the user's camera, colours and plane, none of which needs the simulation. */
export function styled(subject: Subject, { looks, held }: ViewRequest): Scene {
  const { scene, source } = subject;
  const { particles, slice, labels, smoke, arrows } = scene;
  const look = own(looks, source) ?? {};
  const { map, range } = own(look.colours, colouredQuantity(subject.picture, scene)?.name ?? '') ?? {};
  const recoloured = (given: Colouring): Colouring => ({
    map: map ?? given.map,
    range: range === 'fit' ? undefined : (range ?? given.range),
  });
  const cut = (given: { axis: 0 | 1 | 2; at: number }) => ({ axis: look.axis ?? given.axis, at: look.at ?? given.at });
  const shrink = arrows && scene.dim === 3 ? RADIUS_UNDER_ARROWS : 1;
  return {
    ...scene,
    camera: stageThrough(scene, held).camera,
    particles: particles && {
      ...particles,
      colouring: recoloured(particles.colouring),
      radius: shrink * particles.radius,
    },
    slice: slice && { ...slice, ...cut(slice), colouring: recoloured(slice.colouring) },
    smoke: smoke?.colouring ? { ...smoke, colouring: recoloured(smoke.colouring) } : smoke,
    labels: labels && { ...labels, ...cut(labels) },
    arrows: arrows && { ...arrows, ...cut(arrows) },
  };
}

export function describe(
  subject: Subject,
  links: Take['links'],
  drawn: Scene,
  ranges: Ranges,
): Omit<Shown, 'stirrable'> {
  const { source, picture, scene } = subject;
  const { chosen } = picture;
  const labelled = (quantity: Quantity): Quantity => ({
    ...quantity,
    label: quantity.name.replace(/^\w+/, (input) => own(links, input) ?? input),
  });
  const offer = {
    ...picture.offer,
    fields: picture.offer.fields.map(labelled),
    vectors: picture.offer.vectors.map(labelled),
  };
  const quantity = colouredQuantity({ ...picture, offer }, scene);
  const colouring = drawn.smoke?.colouring ?? (drawn.slice ?? drawn.particles)?.colouring;
  const vectors = offer.vectors.find(({ name }) => name === chosen.vectors);
  const { axis = picture.axis, at = 0.5 } = drawn.slice ?? drawn.labels ?? drawn.arrows ?? {};
  return {
    source,
    stage: { dim: scene.dim, box: scene.box, camera: scene.camera },
    offer,
    chosen,
    axis,
    at,
    legend: quantity &&
      colouring && {
        ...quantity,
        map: colouring.map,
        range: ranges.slice ?? ranges.particles,
        fitted: !colouring.range,
      },
    arrows: vectors && { ...vectors, longest: ranges.longest, onPlane: !drawn.arrows?.anchors },
  };
}
