import { readCells } from '../harness/read.ts';

export const SLOPED = { gradients: 'sloped' };

/** Puts Wang's group in the place of Goldade's. */
export const wang = (editor) => editor.replace('solve', { type: 'group', group: 'quadtree-viscosity', version: 1 });

/** The unknowns of a solve on a tree, each with its axis, its centre, its volume and its solved velocity. */
export async function treeFaces(simulation) {
  const system = await simulation.read('assemble.system');
  const { domain, treeStrain } = system.value;
  const { rows, mass, start } = treeStrain;
  const [count] = system.single(rows.set.count);
  const [[sites], [levels], masses, starts] = await Promise.all(
    [rows.sites, rows.levels, mass, start].map((data) => system.download(data, count)),
  );
  const solution = await simulation.read('solve.solution');
  const changes = await solution.download(solution.value.blocks.tree, count);
  const bits = domain.dim === 3 ? 10 : 16;
  const centre = (row, axis) =>
    masses.map((_, a) => {
      const index = ((sites[row] >>> (a * bits)) % 2 ** bits) - 1;
      return (a === axis ? index : index + 0.5) * 2 ** levels[row] * domain.dx;
    });
  return masses
    .flatMap((plane, axis) =>
      Array.from({ length: count }, (_, row) => ({
        axis,
        position: centre(row, axis),
        volume: plane[row] * domain.dx ** domain.dim,
        value: starts[axis][row] + changes[axis][row],
      })),
    )
    .filter(({ volume }) => volume > 0);
}

export const errorFromSines = ({ value, position }) => value - position.reduce((all, x) => all * Math.sin(x), 1);

/** How many levels a tree holds, and the largest step in level between cells that share a face, or else a corner. */
export async function surveyLevels(simulation, path, corners = false) {
  const { cells, domain } = await readCells(simulation, path);
  const { shape } = domain.cells;
  const offsets = Array.from({ length: 3 ** domain.dim }, (_, k) =>
    [0, 1, 2].slice(0, domain.dim).map((axis) => (Math.floor(k / 3 ** axis) % 3) - 1),
  ).filter((offset) => corners || offset.filter(Boolean).length === 1);
  let steepest = 0;
  for (const { site, value } of cells) {
    for (const offset of value > 0 ? offsets : []) {
      const [x, y, z = 0] = site.map((index, axis) => Math.min(Math.max(index + offset[axis], 0), shape[axis] - 1));
      steepest = Math.max(steepest, value - cells[(z * shape[1] + y) * shape[0] + x].value);
    }
  }
  return { levels: new Set(cells.map(({ value }) => value)).size, steepest };
}
