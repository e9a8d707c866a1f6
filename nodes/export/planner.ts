import { InputError, suggest } from '../../src/errors.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import type { Observer } from '../../src/eval/trace/observers.ts';
import {
  type ExportSettings,
  type Outlet,
  type Output,
  type Plan,
  type Request,
  USUAL_PLACEMENT,
} from '../../src/export/plan.ts';
import { FORMATS } from '../../src/io/export/formats.ts';
import type { Placement } from '../../src/io/export/items.ts';
import type { Declared } from './export.ts';
import { type Part, type Scene, sceneOf } from './scene.ts';
import {
  fieldsSource,
  formatsFor,
  isField,
  kindFor,
  type NamedField,
  requireKind,
  type Source,
  sourceOf,
} from './sources.ts';

interface Candidate {
  readonly source: Source;
  readonly placement?: Placement;
  /** The Export node that it comes from. */
  readonly node?: string;
  readonly formats?: readonly string[];
}

/** What a format writes when it is asked for by itself. */
const USUAL_PARTS: Readonly<Record<string, readonly Part[]>> = {
  ply: ['particles', 'solids'],
  obj: ['surface', 'solids'],
  glb: ['surface', 'solids'],
  gltf: ['surface', 'solids'],
  npy: ['particles', 'solids', 'fields'],
};
const ALL_PARTS: readonly Part[] = ['particles', 'surface', 'solids', 'fields', 'system'];

/** The Export nodes. Those that write fields under one name are joined, and the first one's placement holds. */
function declaredIn(recorder: Recorder): Candidate[] {
  const byName = new Map<string, (Declared & { node: string })[]>();
  for (const { role, node, value } of recorder.published.values()) {
    if (role !== 'export') continue;
    const { name } = (value as Declared).source;
    byName.set(name, [...(byName.get(name) ?? []), { ...(value as Declared), node }]);
  }
  return [...byName].map(([name, all]) => {
    const [first] = all;
    const fields = all.flatMap(({ fieldName, wire }): NamedField[] => (isField(wire) ? [[fieldName, wire]] : []));
    const grids = new Set(fields.map(([, { domain }]) => domain.description));
    if (all.length > 1 && (fields.length < all.length || grids.size > 1))
      throw new InputError(
        `node "${first.node}" also exports "${name}", and only fields of one domain can share a file. Rename one.`,
        all[1].node,
      );
    const source = fields.length ? fieldsSource(recorder, name, fields) : first.source;
    return { ...first, source, formats: all.flatMap(({ formats }) => formats) };
  });
}

function chosenByFormat(format: string, declared: readonly Candidate[], scene: Scene): Candidate[] {
  const fits = ({ source }: Candidate): boolean => Boolean(kindFor(source, format));
  if (declared.some(fits)) return declared.filter(fits);
  const usual = Object.hasOwn(USUAL_PARTS, format) ? USUAL_PARTS[format] : ALL_PARTS;
  // The fields hold the surface's level set already.
  const parts = format === 'vdb' && scene.fields.length ? (['fields'] as const) : usual;
  const found = parts.flatMap((part) => scene[part].map((source) => ({ source }))).filter(fits);
  if (found.length) return found;
  const offered = Object.values(scene).flatMap((sources) => sources.filter((source) => kindFor(source, format)));
  const remedy = offered.length
    ? `Name what to write, as in --export ${offered[0].name}:${format}.`
    : `It holds ${FORMATS[format].holds.map((kind) => HOLDS[kind]).join(' and ')}: wire some to an Export node, or choose another format.`;
  throw new InputError(`--export ${format} finds nothing to write in this graph. ${remedy}`);
}

const HOLDS = { points: 'particles', mesh: 'meshes', grid: 'fields', system: 'linear systems' };

/** Records what the requests need, and gives a Plan. */
export function exportPlanner({ requests, placement: overruled, meshing }: ExportSettings): Observer {
  return (recorder, wireAt, survey): Plan => {
    const declared = declaredIn(recorder);
    const scene = sceneOf(recorder, survey, meshing);
    const named = [...declared, ...Object.values(scene).flatMap((sources) => sources.map((source) => ({ source })))];
    const bySubject = (subject: string): Candidate => {
      const known = named.find(({ source }) => source.name === subject);
      if (known) return known;
      const names = named.map(({ source }) => source.name);
      if (!subject.includes('.')) throw new InputError(`--export finds no "${subject}". ${suggest(subject, names)}`);
      named.push({ source: sourceOf(recorder, subject, wireAt(subject)) });
      return named[named.length - 1];
    };
    const resolve = ({ format, subject }: Request): (readonly [Candidate, string])[] => {
      if (format === 'nodes' && declared.length === 0)
        throw new InputError('--export nodes needs an Export node, and this graph has none. Name a format instead.');
      if (format === 'nodes')
        return declared.flatMap((each) => (each.formats ?? []).map((own) => [each, own] as const));
      if (!Object.hasOwn(FORMATS, format)) return [];
      const chosen = subject === undefined ? chosenByFormat(format, declared, scene) : [bySubject(subject)];
      return chosen.map((candidate) => [candidate, format] as const);
    };

    const outlets = new Map<() => Outlet, Outlet>();
    const outputs: (Output & { readonly source: Source })[] = [];
    for (const [{ source, placement = USUAL_PLACEMENT, node }, format] of requests.flatMap(resolve)) {
      if (outputs.some((output) => output.source === source && output.format === format)) continue;
      const record = source.forms[requireKind(source, format)] as () => Outlet;
      recorder.node = node ?? `export of ${source.name}`;
      if (!outlets.has(record)) outlets.set(record, record());
      const outlet = outlets.get(record) as Outlet;
      outputs.push({ name: source.name, source, format, outlet, placement: { ...placement, ...overruled } });
    }
    recorder.node = '';
    return { outputs, needs: { ...[...outlets.values()].map(({ needs }) => needs) } as unknown as Plan['needs'] };
  };
}

/** Something that can be named in a request, with the formats that hold it. */
export interface Choice {
  readonly name: string;
  readonly formats: readonly string[];
  /** For an Export node, the formats that it asks for. */
  readonly declared?: readonly string[];
}

/** Lists what a graph can export. It records nothing to compute. */
export const exportChoices: Observer = (recorder, _, survey): Choice[] => {
  const declared = declaredIn(recorder);
  const isFree = ({ name }: Source): boolean => !declared.some(({ source }) => source.name === name);
  const parts = Object.values(sceneOf(recorder, survey)).flat().filter(isFree);
  return [
    ...declared.map(({ source, formats }) => ({ name: source.name, formats: formatsFor(source), declared: formats })),
    ...parts.map((source) => ({ name: source.name, formats: formatsFor(source) })),
  ];
};
