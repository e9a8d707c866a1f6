import { type Data, describeSet } from '../../src/data/data.ts';
import { Domain, DomainWire } from '../../src/data/domain.ts';
import {
  type CellField,
  CellFieldWire,
  EdgeFieldWire,
  FaceFieldWire,
  type Field,
  fieldOf,
  LevelSetWire,
  NodeFieldWire,
} from '../../src/data/fields.ts';
import { meshBounds } from '../../src/data/mesh-weld.ts';
import { LinearSystemWire } from '../../src/data/operators.ts';
import { ParticlesWire } from '../../src/data/particles.ts';
import { type Collider, ColliderWire, type Mesh, MeshWire, type Shape, ShapeWire } from '../../src/data/shapes.ts';
import { BooleanWire, NumberWire, SeriesWire, VectorWire } from '../../src/data/small.ts';
import { RigidBodiesWire, SolidMeshWire } from '../../src/data/solids.ts';
import { TrianglesWire } from '../../src/data/triangles.ts';
import { leavesOf, type Wire, type WireDefinition } from '../../src/data/wire.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import { sampleDistance } from '../shapes/shape.ts';
import type { Contents } from './subject.ts';

/** A single value to show as text. */
export interface Readout {
  readonly value: Data;
  readonly unit?: string;
  readonly truth?: boolean;
}

/** How a wire looks in the viewport. */
export interface Portrait {
  /** Left out if there is nothing to draw. */
  readonly contents?: Contents;
  /** The box to frame, if not the sitting's. */
  readonly domain?: Domain;
  readonly readouts?: Readonly<Record<string, Readout>>;
  readonly note?: string;
}

export interface Sitting {
  readonly recorder: Recorder;
  /** The name of the socket. */
  readonly name: string;
  /** The wire's own, or else the graph's, or else a cube about the origin. */
  readonly domain: Domain;
}

type Painter<T> = (wire: T, sitting: Sitting) => Portrait;

const painters = new Map<string, Painter<never>>();
const MESH_FRAME = { cells: 32, margin: 1.3 };

/** Says how a wire type is displayed. One that does not is shown by its grids and single values. */
export function definePortrait<T extends Wire>({ kind }: WireDefinition<T>, paint: Painter<T>): void {
  painters.set(kind, paint);
}

export function portraitOf(wire: Wire, sitting: Sitting): Portrait {
  return (painters.get(wire.kind) ?? byLeaves)(wire as never, sitting);
}

function fieldOn(domain: Domain, values: Data): Field<string> | undefined {
  const { set } = values;
  if (set.dim !== domain.dim || set.kind === 'rows') return undefined;
  if (set.kind === 'blocks') return fieldOf(set.ofCells ? 'CellField' : 'NodeField', domain, values);
  if (describeSet(set) === describeSet(domain.nodes)) return fieldOf('NodeField', domain, values);
  return describeSet(set) === describeSet(domain.cells) ? fieldOf('CellField', domain, values) : undefined;
}

function byLeaves(wire: Wire, { domain }: Sitting): Portrait {
  const leaves = [...leavesOf(wire)].map(([path, data]) => [path.replace(/\bblocks\./, ''), data] as const);
  const fields = leaves.flatMap(([name, data]) => {
    const field = fieldOn(domain, data);
    return field ? [[name, field] as const] : [];
  });
  if (fields.length) return { contents: { fields: Object.fromEntries(fields) } };
  const singles = leaves.filter(([, { set }]) => set.kind === 'single');
  const reason =
    leaves.length > singles.length ? 'holds rows, which have no place in space' : 'holds no grid or particles';
  const onlySingles = singles.length > 0 && singles.length === leaves.length;
  return {
    readouts: Object.fromEntries(singles.map(([name, value]) => [name, { value }])),
    note: onlySingles
      ? undefined
      : `This ${wire.kind} wire ${reason}, so it has no picture. Display the node that uses it.`,
  };
}

function ofRegion(solid: Shape | Collider, { recorder, domain }: Sitting): Portrait {
  const distance = fieldOf('LevelSet', domain, sampleDistance(recorder, solid, domain, 'cells'), 'm');
  return { contents: { solid, fields: { distance } }, note: 'Only what lies within the box is drawn.' };
}

/** A mesh as it is imported may be of any size, anywhere. */
function ofMesh(mesh: Mesh, { recorder, domain }: Sitting): Portrait {
  const { min, max, size } = recorder.host.task(`${mesh.key} bounds`, () => meshBounds(mesh.triangles));
  const longest = Math.max(...size);
  const extent = domain.dx * Math.max(...domain.cells.shape);
  const meets = [0, 1, 2].slice(0, domain.dim).every((a) => max[a] >= domain.origin[a] && min[a] <= domain.end[a]);
  const note = `${mesh.triangles.triangles.length / 3} triangles.`;
  if (longest === 0 || (meets && longest > extent / 30 && longest < 1.5 * extent)) return { contents: { mesh }, note };
  const dx = (MESH_FRAME.margin * longest) / MESH_FRAME.cells;
  const shape = size.map((side) => Math.ceil((MESH_FRAME.margin * side) / dx) + 1);
  const [x, , z] = shape.map((count, axis) => min[axis] + (size[axis] - count * dx) / 2);
  return {
    contents: { mesh },
    domain: new Domain(3, shape, dx, [x, min[1], z], []),
    note: `${note} It is ${Number(longest.toPrecision(3))} m long and does not fit the domain, so it is framed by itself.`,
  };
}

definePortrait(ParticlesWire, (particles) => ({ contents: { particles } }));
definePortrait(LevelSetWire, (surface, { name }) => ({ contents: { surface, fields: { [name]: surface } } }));
for (const wire of [CellFieldWire, FaceFieldWire, EdgeFieldWire, NodeFieldWire])
  definePortrait<Field<string>>(wire as never, (field, { name }) => ({
    contents: { fields: { [name]: field }, ...(field.isLabels && { labels: field as CellField }) },
  }));
// The right-hand side is offered first.
definePortrait(LinearSystemWire, ({ rhs, ...others }, sitting) => byLeaves({ rhs, ...others } as Wire, sitting));
definePortrait(ShapeWire, ofRegion);
definePortrait(ColliderWire, ofRegion);
definePortrait(MeshWire, ofMesh);
definePortrait(TrianglesWire, (triangles) => ({
  contents: { triangles },
  readouts: { vertices: { value: triangles.vertices.count } },
}));
definePortrait(SolidMeshWire, (elastic) => ({ contents: { elastic } }));
definePortrait(RigidBodiesWire, (rigid) => ({ contents: { rigid } }));
definePortrait(DomainWire, ({ description }) => ({ contents: {}, note: `${description}.` }));
for (const wire of [NumberWire, VectorWire, BooleanWire]) {
  definePortrait<Wire & Readout>(wire as never, ({ kind, value, unit }, { name }) => ({
    readouts: { [name]: { value, unit, truth: kind === 'Boolean' } },
  }));
}
definePortrait(SeriesWire, ({ values, count }, { recorder }) => {
  const source = 'fn main() { args::set_last(f32(args::values(max(u32(args::count()), 1u) - 1u))); }';
  const { last } = recorder.kernel({
    module: { source },
    over: count.set,
    args: { values, count },
    write: { last: 'f32' },
  });
  return { readouts: { length: { value: count }, last: { value: last } } };
});
