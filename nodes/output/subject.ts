import { type Data, vectorType } from '../../src/data/data.ts';
import type { Domain } from '../../src/data/domain.ts';
import type { CellField, Field, LevelSet } from '../../src/data/fields.ts';
import { attributeUnits, type Particles } from '../../src/data/particles.ts';
import type { Collider, Mesh, Shape } from '../../src/data/shapes.ts';
import type { RigidBodies, SolidMesh } from '../../src/data/solids.ts';
import type { Triangles } from '../../src/data/triangles.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import { own } from '../../src/graph/schema.ts';
import {
  type Choices,
  type Offer,
  type Picture,
  type Quantity,
  type Sampled,
  SHOWS,
  showsField,
} from '../../src/view/picture.ts';
import { facetsOf } from './facets.ts';
import {
  atCentres,
  fieldArrows,
  fieldNumbers,
  particleArrows,
  particleNumbers,
  SCHLIEREN_CONTRAST,
  sampleSolid,
  schlierenHaze,
} from './quantities.ts';

/** The things that the renderer can draw. */
export interface Contents {
  readonly particles?: Particles;
  readonly surface?: LevelSet;
  readonly smoke?: CellField;
  readonly heat?: CellField;
  readonly labels?: CellField;
  readonly solid?: Shape | Collider;
  readonly mesh?: Mesh;
  readonly triangles?: Triangles;
  readonly elastic?: SolidMesh;
  readonly rigid?: RigidBodies;
  readonly fields?: Readonly<Record<string, Field<string>>>;
  /** Of a schlieren picture. */
  readonly contrast?: Data;
}

type Layers = Omit<Picture, 'width' | 'height' | 'colourMap' | 'settings' | 'axis'>;

/** A quantity, and how to get it ready for the renderer. */
interface Source<Drawn> extends Quantity {
  record(recorder: Recorder): Drawn;
}

/** A name as a whole, and then for a vector each of its parts. */
function withParts(name: string, { type }: Data): [name: string, part: number | undefined][] {
  const parts = type.startsWith('vec') ? [...'xyzw'.slice(0, Number(type[3]))] : [];
  return [[name, undefined], ...parts.map((letter, part): [string, number] => [`${name}.${letter}`, part])];
}

/** Contents in a domain, and each way to draw them. The View node and the editor's viewport both draw through it. */
export class Subject {
  readonly offer: Offer;
  private readonly attributes: Source<Data>[] = [];
  private readonly fields: Source<Sampled>[] = [];
  private readonly gradients: Source<Sampled>[] = [];
  private readonly vectors: Source<Picture['arrows']>[] = [];
  private readonly facets: Source<Data | undefined> = {
    name: 'facets',
    record: (recorder) => facetsOf(recorder, this.domain, this.contents),
  };
  private readonly labels: Source<Sampled | undefined> = {
    name: 'labels',
    record: (recorder) => this.contents.labels && fieldNumbers(recorder, this.contents.labels),
  };
  private readonly recorded = new Map<object, unknown>();

  constructor(
    readonly domain: Domain,
    readonly contents: Contents,
  ) {
    const { particles, surface, smoke, solid, mesh, triangles, elastic, rigid, labels, fields = {} } = contents;
    for (const [name, field] of Object.entries(fields)) this.addField(name, field);
    if (particles) for (const name of Object.keys(particles.attributes)) this.addAttribute(name, particles);
    const [field] = this.fields;
    const has = {
      surface: surface ?? smoke ?? triangles ?? (particles ? undefined : (solid ?? elastic ?? rigid ?? labels)),
      particles: (surface || !smoke) && particles,
      slice: field,
      volume: field,
      schlieren: Object.values(fields).some(({ kind, isLabels }) => kind === 'CellField' && !isLabels),
    };
    const plain = (sources: readonly Quantity[]): Quantity[] => sources.map(({ name, unit }) => ({ name, unit }));
    this.offer = {
      shows: SHOWS.filter((show) => has[show]),
      attributes: plain(this.attributes),
      fields: plain(this.fields),
      vectors: plain(this.vectors),
      solids: Boolean(solid ?? mesh ?? triangles ?? elastic ?? rigid),
      labels: Boolean(labels),
      onlySmoke: Boolean(smoke && !surface),
    };
  }

  /** Records every way at once. Only what is read runs, and a later change of choices then needs no recompile. */
  recordAll(recorder: Recorder): void {
    for (const source of [...this.attributes, ...this.fields, ...this.gradients, ...this.vectors])
      this.once<unknown>(recorder, source);
    this.solid(recorder);
    this.once(recorder, this.facets);
    this.once(recorder, this.labels);
  }

  draw(recorder: Recorder, chosen: Choices): Layers {
    const { domain, offer, contents } = this;
    const { particles, surface, mesh } = contents;
    const pick = <Drawn>(sources: Source<Drawn>[], wanted: string): Drawn | undefined => {
      const source = sources.find(({ name }) => name === wanted);
      return source && this.once(recorder, source);
    };
    const drawn = showsField(chosen.show) ? undefined : particles;
    const field = showsField(chosen.show) ? pick(this.fields, chosen.field) : undefined;
    const volume = field && chosen.show === 'volume' ? { density: field, mapped: true } : undefined;
    const haze = chosen.show === 'schlieren' && pick(this.gradients, chosen.field);
    return {
      domain,
      offer,
      chosen,
      particles: drawn && {
        position: drawn.attributes.position,
        count: drawn.count,
        values: pick(this.attributes, chosen.attribute),
      },
      surface: surface && chosen.show === 'surface' ? atCentres(surface.domain, surface.values) : undefined,
      slice: chosen.show === 'slice' ? field : undefined,
      labels: chosen.labels ? this.once(recorder, this.labels) : undefined,
      smoke: haze ? { density: haze } : showsField(chosen.show) ? volume : this.smoke(),
      arrows: pick(this.vectors, chosen.vectors),
      solid: chosen.solids ? this.solid(recorder) : undefined,
      facets: chosen.solids ? this.once(recorder, this.facets) : undefined,
      mesh: chosen.solids && !mesh?.motion ? mesh?.triangles : undefined,
    };
  }

  private smoke(): Picture['smoke'] {
    const { smoke, heat } = this.contents;
    return (
      smoke && { density: atCentres(smoke.domain, smoke.values), heat: heat && atCentres(heat.domain, heat.values) }
    );
  }

  private solid(recorder: Recorder): Sampled | undefined {
    return this.contents.solid && sampleSolid(recorder, this.contents.solid, this.domain);
  }

  private once<Drawn>(recorder: Recorder, source: Source<Drawn>): Drawn {
    if (!this.recorded.has(source)) this.recorded.set(source, source.record(recorder));
    return this.recorded.get(source) as Drawn;
  }

  private addField(whole: string, field: Field<string>): void {
    const { unit, values, domain } = field;
    const { contrast = SCHLIEREN_CONTRAST } = this.contents;
    for (const [name, part] of withParts(whole, values)) {
      const numbers: Source<Sampled> = { name, unit, record: (recorder) => fieldNumbers(recorder, field, part) };
      this.fields.push(numbers);
      this.gradients.push({
        name,
        record: (recorder) => schlierenHaze(recorder, field, this.once(recorder, numbers), contrast),
      });
    }
    if (values.type === vectorType(domain.dim))
      this.vectors.push({ name: whole, unit, record: (recorder) => fieldArrows(recorder, field) });
  }

  private addAttribute(whole: string, particles: Particles): void {
    const [values, unit] = [particles.attributes[whole], own(attributeUnits(particles.dim), whole)];
    for (const [name, part] of withParts(whole, values))
      this.attributes.push({ name, unit, record: (recorder) => particleNumbers(recorder, particles, values, part) });
    if (values.type !== vectorType(this.domain.dim) || whole === 'position') return;
    const name = this.vectors.some((field) => field.name === whole) ? `${whole} of particles` : whole;
    this.vectors.push({ name, unit, record: (recorder) => particleArrows(recorder, particles, values, this.domain) });
  }
}
