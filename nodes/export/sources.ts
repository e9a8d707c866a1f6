import {
  CellFieldWire,
  EdgeFieldWire,
  FaceFieldWire,
  type Field,
  type LevelSet,
  LevelSetWire,
  NodeFieldWire,
} from '../../src/data/fields.ts';
import { type LinearSystem, LinearSystemWire } from '../../src/data/operators.ts';
import { type Particles, ParticlesWire } from '../../src/data/particles.ts';
import { type RigidBodies, RigidBodiesWire, type SolidMesh, SolidMeshWire } from '../../src/data/solids.ts';
import { type Triangles, TrianglesWire } from '../../src/data/triangles.ts';
import type { Wire } from '../../src/data/wire.ts';
import { InputError } from '../../src/errors.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import type { Outlet } from '../../src/export/plan.ts';
import { FORMATS } from '../../src/io/export/formats.ts';
import { marchCubes } from '../surface/march.ts';
import { gridOutlet, meshOutlet, picked, pointsOutlet } from './outlets.ts';
import { elasticOutlet, rigidOutlet } from './solid-outlets.ts';
import { systemOutlet } from './system-outlet.ts';

export type Kind = Outlet['kind'];
export type NamedField = readonly [name: string, field: Field<string>];

/** Something to export. It records nothing until a form is asked for. */
export interface Source {
  readonly name: string;
  /** The forms that it can take, best first. */
  readonly forms: Readonly<Partial<Record<Kind, () => Outlet>>>;
}

const FIELD_WIRES = [CellFieldWire, FaceFieldWire, EdgeFieldWire, NodeFieldWire, LevelSetWire] as const;
export const EXPORTABLE = [
  ParticlesWire,
  TrianglesWire,
  ...FIELD_WIRES,
  SolidMeshWire,
  RigidBodiesWire,
  LinearSystemWire,
] as const;

export const isField = (wire: Wire): wire is Field<string> => FIELD_WIRES.some(({ kind }) => kind === wire.kind);

export function sourceOf(recorder: Recorder, name: string, wire: Wire, wanted?: readonly string[]): Source {
  if (isField(wire)) return fieldsSource(recorder, name, [[name, wire]]);
  switch (wire.kind) {
    case 'Particles':
      picked((wire as Particles).attributes, wanted);
      return { name, forms: { points: () => pointsOutlet(wire as Particles, wanted) } };
    case 'Triangles':
      picked((wire as Triangles).vertices.attributes, wanted);
      return { name, forms: { mesh: () => meshOutlet(wire as Triangles, wanted) } };
    case 'SolidMesh':
      return { name, forms: { mesh: () => elasticOutlet(recorder, wire as SolidMesh, wanted) } };
    case 'RigidBodies':
      return { name, forms: { mesh: () => rigidOutlet(recorder, wire as RigidBodies, wanted) } };
    case 'LinearSystem':
      return { name, forms: { system: () => systemOutlet(recorder, wire as LinearSystem) } };
    default: {
      const kinds = EXPORTABLE.map(({ kind }) => kind).join(', ');
      throw new InputError(`"${name}" is a ${wire.kind} wire, which has no file format. These have: ${kinds}.`);
    }
  }
}

/** Fields of one domain. A level set by itself can be a mesh too. */
export function fieldsSource(recorder: Recorder, name: string, fields: readonly NamedField[]): Source {
  const [[, first]] = fields;
  const isSurface = fields.length === 1 && first.kind === 'LevelSet';
  const mesh = (): Outlet => meshOutlet(marchCubes(recorder, first as LevelSet));
  return { name, forms: { grid: () => gridOutlet(recorder, fields), ...(isSurface && { mesh }) } };
}

/** The best form of a source that a format holds. */
export const kindFor = ({ forms }: Source, format: string): Kind | undefined =>
  (Object.keys(forms) as Kind[]).find((kind) => FORMATS[format].holds.includes(kind));

export const formatsFor = (source: Source): string[] =>
  Object.keys(FORMATS).filter((format) => kindFor(source, format));

export function requireKind(source: Source, format: string): Kind {
  const kind = kindFor(source, format);
  if (kind) return kind;
  throw new InputError(
    `"${source.name}" cannot be written as ${format}. Choose from: ${formatsFor(source).join(', ')}.`,
  );
}
