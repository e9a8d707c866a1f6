import type { StencilSystem } from '../../../nodes/solver/stencil-system.ts';
import type { Simulation } from '../../../src/eval/simulation.ts';
import { readFaces } from '../harness/read.ts';

/** The complementarity problem of a dense pressure system in doubles, with the separating rows found afresh. */
export async function readProblem(simulation: Simulation) {
  const reading = await simulation.read<StencilSystem>('project/assemble.system');
  const { stencil, rhs, domain } = reading.value;
  const [[b], [leak], links] = [
    await reading.download(rhs.blocks.cells),
    await reading.download(stencil.leak),
    await reading.download(stencil.links),
  ];
  const [width, height] = domain.cells.shape;
  const strides = [1, width, width * height];
  const isCut = new Set<number>();
  (await readFaces(simulation, 'fractions.open')).faces.forEach((faces, axis) => {
    for (const { site } of faces.filter(({ value }) => value < 1)) {
      const cell = site.reduce((sum, index, along) => sum + index * strides[along], 0);
      if (site[axis] < domain.cells.shape[axis]) isCut.add(cell);
      if (site[axis] > 0) isCut.add(cell - strides[axis]);
    }
  });
  const rows = Array.from(b, (value, cell) => {
    const neighbours = links
      .flatMap((weights, axis) => [
        [cell - strides[axis], weights[cell]],
        [cell + strides[axis], weights[cell + strides[axis]]],
      ])
      .filter(([, weight]) => weight > 0);
    const diagonal = neighbours.reduce((sum, [, weight]) => sum + weight, leak[cell]);
    return { cell, b: value, neighbours, diagonal, separating: isCut.has(cell) };
  }).filter(({ diagonal }) => diagonal > 0);

  type Row = (typeof rows)[number];
  const slack = (row: Row, x: ArrayLike<number>): number =>
    row.neighbours.reduce((sum, [other, weight]) => sum - weight * x[other], row.diagonal * x[row.cell] - row.b);
  const complementarity = (x: ArrayLike<number>): number[] =>
    rows.map((row) => Math.min(slack(row, x), row.separating ? row.diagonal * x[row.cell] : Infinity));
  /** By projected over-relaxation, which shares nothing with the solvers under test. */
  const solve = (): Float64Array => {
    const x = new Float64Array(b.length);
    for (let change = 1; change > 1e-12; ) {
      change = 0;
      for (const row of rows) {
        const next = Math.max(x[row.cell] - (1.9 * slack(row, x)) / row.diagonal, row.separating ? 0 : -Infinity);
        change = Math.max(change, Math.abs(next - x[row.cell]));
        x[row.cell] = next;
      }
    }
    return x;
  };
  return { rows, slack, complementarity, solve };
}
