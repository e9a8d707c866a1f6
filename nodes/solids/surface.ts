import { Code, constant, uint } from '../../src/data/code.ts';
import { type Data, rows } from '../../src/data/data.ts';
import type { SolidMesh } from '../../src/data/solids.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import { FACES_IN_RUN } from './geometry.ts';
import { rowsIn } from './tables.ts';

const module = 'solids/surface';

/** kernels/solids/surface.wesl, bound to a mesh whose vertices are at `positions`. A search from its own vertices needs `rest`. */
export function surfaceSearch(recorder: Recorder, mesh: SolidMesh, positions: Data, rest?: Data): Code {
  const {
    vertices: { body, radius },
    surface: { corners },
    dim,
    spacing,
  } = mesh;
  const args = { positions, corners, body, radius, faces: uint(rowsIn(corners)), RUN: constant(FACES_IN_RUN) };
  return recorder.shared('surface search', [positions, rest ?? positions], () => {
    const over = rows(Math.ceil(rowsIn(corners) / FACES_IN_RUN), dim);
    const { box } = recorder.kernel({ module, entry: 'bound', over, args, write: { box: 'mat3x3f' } });
    return new Code(module, { ...args, rest, boxes: box, tie: 1e-5 * spacing });
  });
}
