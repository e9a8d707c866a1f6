// The broad phase: see kernels/barrier/parts.wesl.
import { Code, constant, own, uint } from '../../src/data/code.ts';
import { type Data, type Rows, rows, sizeOf } from '../../src/data/data.ts';
import type { Domain } from '../../src/data/domain.ts';
import { FORMS, type SolidMesh } from '../../src/data/solids.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import { reserve } from '../../src/eval/record/reports.ts';
import { prefixSum } from '../../src/eval/record/scan.ts';
import { groupRows, withCellsOf } from '../particles/bins.ts';
import { rowsIn } from '../solids/tables.ts';
import type { Scene } from './scene.ts';

const module = 'barrier/parts';

/** Cells no smaller than the elements, so that each part touches few. */
export function gridOf({ setting: { domain, elastic } }: Scene): Domain {
  return withCellsOf(domain, Math.max(domain.dx, elastic?.spacing ?? 0));
}

/** Faces, and in 3D three places for each one's edges. */
export const partRows = ({ surface, dim }: SolidMesh): Rows => rows((dim === 3 ? 4 : 1) * rowsIn(surface.corners), dim);

function cornersOf(recorder: Recorder, mesh: SolidMesh): Data {
  const faces = mesh.surface.corners;
  if (mesh.dim === 2) return faces;
  const { vertices, incidence, elements } = mesh;
  const args = {
    faces,
    face_count: uint(rowsIn(faces)),
    span: vertices.span,
    incidence,
    form: elements.form,
    elements: elements.corners,
    MEMBRANE: constant(FORMS.membrane),
  };
  return recorder.shared(
    'faces and edges',
    [faces],
    () => recorder.kernel({ module, entry: 'list', over: partRows(mesh), args, write: { corners: 'vec3f' } }).corners,
  );
}

/** The mesh's parts, filed by where they pass as its vertices take `step` from the displacement `state`. */
export function fileParts(recorder: Recorder, scene: Scene, state: Data, step: Data): Code {
  const mesh = scene.setting.elastic as SolidMesh;
  const [grid, over, corners] = [gridOf(scene), partRows(mesh), cornersOf(recorder, mesh)];
  const now = recorder.compute(state.type, 'start + state', { start: scene.side('vertices')?.start as Data, state });
  const common = { grid: grid.code, face_count: uint(rowsIn(mesh.surface.corners)) };
  const { low, high, cells } = recorder.kernel({
    module,
    entry: 'bound',
    over,
    args: { ...common, corners: own(corners), now, step, radius: mesh.vertices.radius, range: scene.setting.range },
    write: { low: state.type, high: state.type, cells: 'u32' },
  });
  const { before, total } = prefixSum(recorder, cells);
  const room = recorder.growingRows('filed parts', 2 * 2 ** mesh.dim * over.capacity, mesh.dim);
  const { keys, parts } = recorder.kernel({
    module,
    entry: 'file',
    over,
    args: { ...common, low: own(low), high: own(high), before, room: uint(room.capacity) },
    scatter: { keys: ['u32', room], parts: ['u32', room] },
  });
  const entries = { rows: room, count: reserve(recorder, room, total) };
  const bins = groupRows(recorder, entries, keys, rows(2 * sizeOf(grid.cells), mesh.dim));
  return new Code(module, { ...common, ...bins, parts, all_corners: corners, lows: low, highs: high });
}
