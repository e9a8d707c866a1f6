// What a graph offers for export with no Export node: its state, and what its View shows.
import type { Domain } from '../../src/data/domain.ts';
import { type Field, fieldOf, type LevelSet } from '../../src/data/fields.ts';
import type { Particles } from '../../src/data/particles.ts';
import type { Collider, Shape } from '../../src/data/shapes.ts';
import type { Wire } from '../../src/data/wire.ts';
import { InputError } from '../../src/errors.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import type { Survey } from '../../src/eval/trace/observers.ts';
import type { Meshing, Outlet } from '../../src/export/plan.ts';
import { splitLink } from '../../src/graph/schema.ts';
import redistance from '../grid/redistance.ts';
import particleLevelSet from '../liquid/particle-level-set.ts';
import { publishedPicture } from '../output/observers.ts';
import type { Contents } from '../output/subject.ts';
import { sampleDistance } from '../shapes/shape.ts';
import { marchCubes } from '../surface/march.ts';
import refineDomain from '../surface/refine-domain.ts';
import smoothLevelSet from '../surface/smooth-level-set.ts';
import { smoothed } from '../surface/smoothing.ts';
import { withVertexAttribute } from '../surface/vertex-values.ts';
import { gridOutlet, meshOutlet } from './outlets.ts';
import { fieldsSource, isField, type NamedField, type Source, sourceOf } from './sources.ts';

export type Part = 'particles' | 'surface' | 'solids' | 'collider' | 'fields' | 'system';
export type Scene = Readonly<Record<Part, readonly Source[]>>;

/** Colliders are meshed on a grid this much finer than the View's. */
const COLLIDER_DETAIL = 2;

export function sceneOf(recorder: Recorder, survey: Survey, meshing: Meshing = {}): Scene {
  const view = publishedPicture(recorder)?.subject;
  const contents = view?.contents ?? {};
  const state = [...survey.state()];
  const stateOf = (kind: string, plain: string): Source[] => {
    const found = state.filter(([, wire]) => wire.kind === kind);
    return found.map(([path, wire]) => sourceOf(recorder, found.length === 1 ? plain : path, wire));
  };
  const particles = contents.particles ?? (state.find(([, { kind }]) => kind === 'Particles')?.[1] as Particles);
  const domain = view?.domain ?? (survey.find('Domain')?.[1] as Domain | undefined);
  const system = [...survey.wires()].find(([, { kind }]) => kind === 'LinearSystem')?.[1];
  return {
    particles: stateOf('Particles', 'particles'),
    surface: domain ? surfaceSources(recorder, domain, { ...contents, particles }, meshing) : [],
    solids: [...stateOf('SolidMesh', 'elastic'), ...stateOf('RigidBodies', 'rigid')],
    collider: domain && contents.solid ? [colliderSource(recorder, domain, contents.solid)] : [],
    fields: fieldSources(recorder, contents, state),
    system: system ? [sourceOf(recorder, 'system', system)] : [],
  };
}

/** The steps of the Particle Mesh group, from the View's own level set where that will do. */
function surfaceSources(recorder: Recorder, domain: Domain, contents: Contents, meshing: Meshing): Source[] {
  const { particles, surface, solid, smoke, triangles } = contents;
  if (triangles && !surface) return [sourceOf(recorder, 'surface', triangles)];
  const canRebuild = particles?.attributes.volume && !domain.wraps;
  if (!surface && (!canRebuild || smoke)) return [];
  const collider = solid?.kind === 'Collider' ? solid : undefined;
  const { detail, smoothing = smoothLevelSet.params.passes.default as number } = meshing;
  const levelSet = (): LevelSet => {
    if (surface && detail === undefined) return smoothed(recorder, surface, smoothing);
    if (!canRebuild)
      throw new InputError('--mesh-detail needs particles with a volume, in a box that is not periodic. Leave it out.');
    const grid = refineDomain.build(recorder, { domain, factor: detail ?? 1 });
    const rough = particleLevelSet.build(recorder, { ...grid, particles, collider, form: 'averaged', radiusScale: 1 });
    const band = redistance.params.band.default as number;
    return smoothed(recorder, redistance.build(recorder, { ...rough, band }).levelSet, smoothing);
  };
  const mesh = (): Outlet => {
    const bare = marchCubes(recorder, levelSet(), collider);
    return meshOutlet(
      particles?.attributes.velocity ? withVertexAttribute(recorder, bare, particles, 'velocity') : bare,
    );
  };
  return [{ name: 'surface', forms: { mesh, grid: () => gridOutlet(recorder, [['surface', levelSet()]]) } }];
}

function colliderSource(recorder: Recorder, coarse: Domain, solid: Shape | Collider): Source {
  const levelSet = (): LevelSet => {
    const { domain } = refineDomain.build(recorder, { domain: coarse, factor: COLLIDER_DETAIL });
    return fieldOf('LevelSet', domain, sampleDistance(recorder, solid, domain, 'cells'), 'm');
  };
  return {
    name: 'collider',
    forms: {
      mesh: () => meshOutlet(marchCubes(recorder, levelSet())),
      grid: () => gridOutlet(recorder, [['collider', levelSet()]]),
    },
  };
}

/** Under the names that volume renderers look for, with one source for each grid. */
function fieldSources(recorder: Recorder, contents: Contents, state: readonly [string, Wire][]): Source[] {
  const { surface, smoke: density, heat: temperature } = contents;
  const shown = Object.entries({ surface, density, temperature });
  const carried = state.map(([path, wire]) => [splitLink(path)[1], wire] as const);
  const byGrid = new Map<string, NamedField[]>();
  const seen = new Set<Field<string>['values']>();
  for (const [name, wire] of [...shown, ...carried]) {
    if (!wire || !isField(wire) || seen.has(wire.values)) continue;
    seen.add(wire.values);
    const others = byGrid.get(wire.domain.description) ?? [];
    byGrid.set(wire.domain.description, [
      ...others,
      [others.some(([taken]) => taken === name) ? `state_${name}` : name, wire],
    ]);
  }
  return [...byGrid.values()].map((fields, at) => {
    const { name, forms } = fieldsSource(recorder, at ? `fields${at + 1}` : 'fields', fields);
    return { name, forms: { grid: forms.grid } };
  });
}
