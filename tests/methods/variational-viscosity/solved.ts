import { siteInBlock } from '../../../src/eval/record/blocks.ts';
import { readFaces, readSmall } from '../harness/read.ts';

export const LAPLACIAN = { 'solve.form': 'laplacian' };
export const WHOLE_CELLS = { 'solve.rule': 'count', 'solve.samples': 1 };
export const JACOBI = { 'solve.preconditioner': 'jacobi' };

/** Opens the group, to set a parameter of its Viscosity Assemble. */
export const voxelWalls = (editor) => editor.inside('solve').set('assemble.walls', 'voxel');

/** The share of each face's volume, as a function of its site and axis. */
export async function readShares(simulation, path) {
  const reading = await simulation.read(path);
  const { faces, domain } = reading.value;
  const [planes, [list]] = [await reading.download(faces), await reading.download(faces.set.list)];
  const rows = new Map();
  for (let row = 0; row < reading.single(faces.set.count)[0]; row++)
    rows.set(String(siteInBlock({ dim: domain.dim }, list[row >> 6], row % 64)), row);
  return (site, axis) => planes[axis][rows.get(String(site))] ?? 0;
}

/** The faces of a velocity in one list, each with its axis and the liquid's share of its volume. */
export async function solvedFaces(simulation, path = 'solve/apply.velocity') {
  const [{ faces, domain }, share] = [
    await readFaces(simulation, path),
    await readShares(simulation, 'solve/volumes.volumes'),
  ];
  const [iterations] = await readSmall(simulation, 'solve.iterations');
  return {
    domain,
    iterations: { value: iterations },
    faces: faces.flatMap((list, axis) => list.map((face) => ({ ...face, axis, liquid: share(face.site, axis) }))),
  };
}

export const WATCH = ['solve/apply.velocity'];

/** The velocity of a unit spin about the middle of the unit box, at a face. */
export const spinAt = ({ position: [x, y], axis }) => [0.5 - y, x - 0.5, 0][axis];
export const radiusOf = ({ position: [x, y] }) => Math.hypot(x - 0.5, y - 0.5);
