import type { StencilSystem } from '../../../nodes/solver/stencil-system.ts';
import { BLOCK_SITES, type Data, sitesPerBlock, sizeOf } from '../../data/data.ts';
import type { Domain } from '../../data/domain.ts';
import type { Unknowns } from '../../data/operators.ts';
import type { Small } from '../../data/small.ts';
import { siteInBlock } from '../../eval/record/blocks.ts';
import type { Reading } from '../../eval/run/reading.ts';
import type { Simulation } from '../../eval/simulation.ts';
import { edited, timeWires } from './scene.ts';

const SYSTEM = 'liquid/project/assemble.system';
const SOLVE = 'liquid/project/solve';

export interface SolveFigures {
  readonly iterations: number;
  /** The solve with its preconditioner's set-up, and without assembling the system. */
  readonly seconds: number;
  readonly trueResidual: number;
}

/** Solves the pressure system of the state as it stands, from a zero guess. */
export async function measureSolve(
  simulation: Simulation,
  preconditioner: string,
  rounds: number,
): Promise<SolveFigures> {
  await simulation.update(edited(simulation.graph, (editor) => editor.set('liquid.preconditioner', preconditioner)));
  const [assembled, solved] = await timeWires(simulation, [SYSTEM, `${SOLVE}.solution`], rounds);
  const count = await simulation.read<Small>(`${SOLVE}.iterations`);
  const [iterations] = count.single(count.value.value);
  return {
    iterations,
    seconds: solved - assembled,
    trueResidual: await trueResidual(simulation, SYSTEM, `${SOLVE}.solution`),
  };
}

/** An array's planes over all of the domain's cells, however it is stored. */
export async function onEveryCell(reading: Reading<{ domain?: Domain }>, data: Data): Promise<ArrayLike<number>[]> {
  const [planes, { set }] = [await reading.download(data), data];
  if (set.kind !== 'blocks') return planes;
  const { cells } = reading.value.domain as Domain;
  const [[packed], [count]] = [await reading.download(set.list), reading.single(set.count)];
  const dense = planes.map(() => new Float32Array(sizeOf(cells)));
  for (let row = 0; row < count; row++) {
    const site = siteInBlock(set, packed[Math.floor(row / sitesPerBlock(set))], row % BLOCK_SITES);
    if (site.some((index, axis) => index < 0 || index >= cells.shape[axis])) continue;
    const cell = site.reduceRight((sum, index, axis) => sum * cells.shape[axis] + index, 0);
    for (const [index, plane] of planes.entries()) dense[index][cell] = plane[row];
  }
  return dense;
}

/** |b - A x| / |b|, recomputed in doubles. */
export async function trueResidual(simulation: Simulation, systemPath: string, solutionPath: string): Promise<number> {
  const solution = await simulation.read<Unknowns>(solutionPath);
  const [x] = await onEveryCell(solution, solution.value.blocks.cells);
  const system = await simulation.read<StencilSystem>(systemPath);
  const { stencil, rhs, domain } = system.value;
  const [[b], [leak], links] = [
    await onEveryCell(system, rhs.blocks.cells),
    await onEveryCell(system, stencil.leak),
    await onEveryCell(system, stencil.links),
  ];
  const residual = Float64Array.from(b, (value, cell) => value - leak[cell] * x[cell]);
  const [width, height] = domain.cells.shape;
  links.forEach((weights, axis) => {
    const stride = [1, width, width * height][axis];
    for (let cell = stride; cell < x.length; cell++) {
      const flow = weights[cell] * (x[cell] - x[cell - stride]);
      residual[cell] -= flow;
      residual[cell - stride] += flow;
    }
  });
  const norm = (values: ArrayLike<number>): number =>
    Math.sqrt(Float64Array.from(values).reduce((sum, value) => sum + value * value, 0));
  return norm(residual) / norm(b);
}
