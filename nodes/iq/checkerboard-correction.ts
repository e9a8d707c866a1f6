import { own } from '../../src/data/code.ts';
import { BLOCK_SITES, type Blocks, rows, sizeOf } from '../../src/data/data.ts';
import { UnknownsWire } from '../../src/data/operators.ts';
import { defineNode, socket } from '../../src/eval/node.ts';
import { systemInput } from '../solver/vectors.ts';
import { type CoupledSystem, vectorOf } from './coupled.ts';

const module = 'iq/checkerboard';

export default defineNode({
  type: 'checkerboard-correction',
  label: 'Checkerboard Correction',
  keywords: 'multigrid hourglass null modes iq mpm coarse',
  help: "A Jacobi step on coarse grids of the liquid's checkerboard pressures. Those hardly push, so neither a smoother nor a smooth coarse grid finds them.",
  equation: String.raw`x \leftarrow x + Q D_Q^{-1} Q^T r
    Q_{ijk, h} = (-1)^{i + j} \, \text{hat}_h(i, j) \text{ in each plane } k \text{ across each axis}`,
  inputs: {
    system: systemInput('coupled'),
    x: socket(UnknownsWire, 'The guess, for that system.'),
    residual: socket(UnknownsWire, 'Of that system.'),
  },
  outputs: { x: socket(UnknownsWire, 'The corrected guess.') },
  build(recorder, { system, x, residual }) {
    const diagonal = (system as CoupledSystem).diagonal.blocks.liquid;
    const boxes = diagonal.set as Blocks;
    const { dim, list } = boxes;
    const perBlock = dim === 3 ? 12 : 4;
    const hats = {
      rows: rows(perBlock * sizeOf(list.set), dim),
      count: recorder.compute('u32', `sites / ${BLOCK_SITES}u * ${perBlock}u`, { sites: boxes.count }),
    };
    const weighed = recorder.kernel({
      module,
      entry: 'weigh',
      over: boxes,
      args: { diagonal },
      write: { result: 'vec3f' },
    });
    const onHats = { module, over: hats, write: { result: 'f32' } } as const;
    const inverse = recorder.kernel({
      ...onHats,
      entry: 'invert',
      args: { list, values: weighed.result, squared: true },
    });
    const solved = recorder.kernel({
      ...onHats,
      entry: 'solve',
      args: { list, values: vectorOf(system, residual).blocks.liquid, inverse: own(inverse.result) },
    });
    const { x: liquid } = recorder.kernel({
      module,
      entry: 'spread',
      over: boxes,
      args: { diagonal: own(diagonal), sites: diagonal, hats: solved.result },
      write: { x: vectorOf(system, x).blocks.liquid },
    });
    return { x: { ...x, blocks: { ...x.blocks, liquid } } };
  },
});
