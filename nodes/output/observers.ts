import { SINGLE } from '../../src/data/data.ts';
import { Domain } from '../../src/data/domain.ts';
import type { Particles } from '../../src/data/particles.ts';
import type { Wire } from '../../src/data/wire.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import type { Observer, Survey } from '../../src/eval/trace/observers.ts';
import { splitLink } from '../../src/graph/schema.ts';
import {
  type Choices,
  type Offer,
  PICTURE_SETTINGS,
  type Picture,
  type Quantity,
  showsField,
} from '../../src/view/picture.ts';
import { type Portrait, portraitOf } from './portraits.ts';
import { type Contents, Subject } from './subject.ts';
import view from './view.ts';

/** What these observers record. */
export interface Sight extends Pick<Portrait, 'readouts' | 'note'> {
  readonly picture?: Picture;
}

type Published = Picture & { readonly subject: Subject };

/** For a shape in a graph that has no domain yet. */
const BARE_STAGE = new Domain(3, [32, 32, 32], 1 / 16, [-1, -1, -1], []);
/** What a graph with no state is shown by, best first. */
const STAND_INS = ['Particles', 'Shape', 'Mesh', 'Domain'];

export function publishedPicture({ published }: Recorder): Published | undefined {
  return [...published.values()].find(({ role }) => role === 'picture')?.value as Published | undefined;
}

function domainOf(wire: Wire, recorder: Recorder, survey: Survey): Domain {
  if (wire.domain instanceof Domain) return wire.domain;
  const domain = publishedPicture(recorder)?.domain ?? (survey.find('Domain')?.[1] as Domain | undefined) ?? BARE_STAGE;
  const { dim = domain.dim } = wire as Partial<Particles>;
  return dim === domain.dim ? domain : new Domain(dim, domain.cells.shape, domain.dx, domain.origin, []);
}

/** `wanted`, as far as it is on offer. */
function settle(wanted: Partial<Choices>, usual: Choices, offer: Offer): Choices {
  const named = (key: 'attribute' | 'field' | 'vectors', quantities: readonly Quantity[]): string | undefined =>
    [wanted[key], usual[key]].find((name) => name === '' || quantities.some((quantity) => quantity.name === name));
  return {
    show: offer.shows.find((show) => show === wanted.show) ?? usual.show,
    attribute: named('attribute', offer.attributes) ?? '',
    field: named('field', offer.fields) ?? offer.fields[0]?.name ?? '',
    vectors: named('vectors', offer.vectors) ?? '',
    solids: wanted.solids ?? usual.solids,
    labels: wanted.labels ?? usual.labels,
  };
}

/** The View node's defaults, or with a View in the graph, its camera. */
function framing(recorder: Recorder): Pick<Picture, 'width' | 'height' | 'settings' | 'axis'> {
  const published = publishedPicture(recorder);
  if (published) {
    const { width, height, settings, axis } = published;
    return { width, height, settings, axis };
  }
  const defaultOf = (name: keyof typeof view.params): number[] => [view.params[name].default].flat() as number[];
  const settings = PICTURE_SETTINGS.map((name) => [
    name,
    recorder.upload(defaultOf(name).length === 3 ? 'vec3f' : 'f32', SINGLE, defaultOf(name)),
  ]);
  const [[width], [height]] = [defaultOf('width'), defaultOf('height')];
  return { width, height, settings: Object.fromEntries(settings), axis: 2 };
}

/** A range whose ends are equal is fitted to the data. */
function fitted(picture: Picture, colourMap: Picture['colourMap']): Picture {
  return { ...picture, colourMap, settings: { ...picture.settings, colourMax: picture.settings.colourMin } };
}

const colouredBy = ({ show, attribute, field }: Choices): string => (showsField(show) ? `/${field}` : attribute);

/** Parts of vectors and distances have a sign, which a diverging map shows. */
function mapFor({ chosen }: Pick<Picture, 'chosen'>, contents: Contents = {}): Picture['colourMap'] {
  const isDistance = showsField(chosen.show) && contents.fields?.[chosen.field]?.kind === 'LevelSet';
  if (isDistance || /\.[xyzw]$/.test(colouredBy(chosen))) return 'coolwarm';
  return !showsField(chosen.show) && chosen.attribute === 'velocity' ? 'water' : 'viridis';
}

function pictureOf(recorder: Recorder, domain: Domain, contents: Contents, wanted: Partial<Choices>): Picture {
  const subject = new Subject(domain, contents);
  const { offer } = subject;
  subject.recordAll(recorder);
  const [show = 'surface'] = offer.shows;
  const vectors = show === 'slice' && offer.vectors[0]?.name === offer.fields[0].name ? offer.fields[0].name : '';
  const usual = {
    show,
    attribute: 'velocity',
    field: offer.fields[0]?.name ?? '',
    vectors,
    solids: true,
    labels: true,
  };
  const layers = subject.draw(recorder, settle(wanted, usual, offer));
  return fitted({ ...layers, ...framing(recorder), colourMap: 'viridis' }, mapFor(layers, contents));
}

function portray(path: string, wire: Wire, recorder: Recorder, survey: Survey): Portrait & { domain: Domain } {
  const domain = domainOf(wire, recorder, survey);
  return { domain, ...portraitOf(wire, { recorder, domain, name: splitLink(path)[1] }) };
}

/** Labels mean little without the liquid that they lie in, so they borrow the View's. */
function inContext(recorder: Recorder, domain: Domain, contents: Contents): Contents {
  const subject = publishedPicture(recorder)?.subject;
  if (!contents.labels || subject?.domain.description !== domain.description) return contents;
  const { particles, surface, solid } = subject.contents;
  return { particles, surface, solid, ...contents };
}

/** Shows the wire at `path`. */
export function wireObserver(path: string, wanted: Partial<Choices>): Observer {
  return (recorder, wireAt, survey): Sight => {
    const { domain, contents, readouts, note } = portray(path, wireAt(path), recorder, survey);
    const picture = contents && pictureOf(recorder, domain, inContext(recorder, domain, contents), wanted);
    const loop = survey.loopAround({ picture, readouts });
    const notes = [note, loop && `It changes with each pass of "${loop}", and this is the first.`];
    return { picture, readouts, note: notes.filter(Boolean).join(' ') || undefined };
  };
}

/** Shows the graph's own picture. Without one it shows the state, and without that, what there is of a scene so far. */
export function graphObserver(wanted: Partial<Choices>): Observer {
  return (recorder, _, survey): Sight => {
    const published = publishedPicture(recorder);
    if (published) return { picture: redrawn(recorder, published, wanted) };
    const drawable = (wires: Iterable<[string, Wire]>) =>
      [...wires].map(([path, wire]) => portray(path, wire, recorder, survey)).filter(({ contents }) => contents);
    let portraits = drawable(survey.state());
    let note: string | undefined;
    for (const kind of STAND_INS) {
      const found = portraits.length ? undefined : survey.find(kind, { last: true });
      if (!found) continue;
      portraits = drawable([found]);
      note = `Showing ${found[0]}, as no Simulation zone carries particles or a field yet.`;
    }
    if (portraits.length === 0) return {};
    const { domain } = portraits[0];
    const all = portraits.filter((portrait) => portrait.domain.dim === domain.dim).map(({ contents }) => contents);
    const fields = Object.assign({}, ...all.map((contents) => contents?.fields));
    return { note, picture: pictureOf(recorder, domain, Object.assign({}, ...all.toReversed(), { fields }), wanted) };
  };
}

/** The View's colours were chosen for one quantity, and would not suit another. */
function redrawn(recorder: Recorder, published: Published, wanted: Partial<Choices>): Picture {
  const { subject, chosen, offer } = published;
  subject.recordAll(recorder);
  const picture = { ...published, ...subject.draw(recorder, settle(wanted, chosen, offer)) };
  return colouredBy(picture.chosen) === colouredBy(chosen) ? picture : fitted(picture, mapFor(picture));
}
