import { type Args, own } from '../../src/data/code.ts';
import type { Data } from '../../src/data/data.ts';
import { LinearSystemWire, type Unknowns } from '../../src/data/operators.ts';
import { InputError } from '../../src/errors.ts';
import { defineNode, socket } from '../../src/eval/node.ts';
import { unknownsOf } from '../solids/unknowns.ts';
import type { StencilSystem } from '../solver/stencil-system.ts';
import { total } from '../solver/vectors.ts';
import { type Coupling, CouplingWire, CUT_CELL_PAPER, CutCellsWire, type Pieces } from './wires.ts';

const module = 'coupling/pressure';

function blockFor({ block }: Pieces, { blocks }: Unknowns): Data {
  if (blocks[block]) return blocks[block];
  throw new InputError(`its unknowns have no ${block}. Wire the same solids to Cut Cells and to the solids' step.`);
}

export default defineNode({
  type: 'pressure-coupling',
  label: 'Pressure Coupling',
  keywords: 'matrix operator buoyancy',
  help: "The operator that turns the cells' pressures into forces on the solids. Its transpose turns the solids' velocities into flow out of the cells, so the exchange conserves momentum and does no work.",
  equation: String.raw`(F p)_i = \sum_k \beta_{ik} \, p_{c(k)} \, a_k n_k
    (F^T v)_c = \sum_{k \in c} a_k \, n_k \cdot v(x_k)`,
  citation: CUT_CELL_PAPER,
  inputs: {
    cut: socket(CutCellsWire, 'From Cut Cells.'),
    system: socket(LinearSystemWire, 'From Pressure Assemble. It tells which cells are wet.', { needs: ['stencil'] }),
  },
  outputs: { coupling: socket(CouplingWire, 'F.') },
  build(recorder, { cut: { domain, pieces: surfaces }, system }) {
    const { diagonal } = (system as StencilSystem).stencil;
    const parts = surfaces.map((pieces) => {
      const args = { cell: own(pieces.cell), area: own(pieces.area), diagonal };
      const write = { wetted: pieces.area.type };
      return { pieces, ...recorder.kernel({ module, entry: 'wet', over: pieces, args, write }) };
    });
    const byCell = (entry: string, argsOf: (part: (typeof parts)[number]) => Args): Data =>
      total(
        recorder,
        parts.map((part) => {
          const args = { pieces: part.pieces.byCell, ...argsOf(part) };
          return recorder.kernel({ module, entry, over: diagonal.set, args, write: { result: 'f32' } }).result;
        }),
      );
    const coupling: Coupling = {
      kind: 'Coupling',
      domain,
      force(q) {
        const blocks = parts.map(({ pieces, wetted }) => {
          const args = { cell: own(pieces.cell), wetted: own(wetted), q };
          const { result } = recorder.kernel({
            module,
            entry: 'push',
            over: pieces,
            args,
            write: { result: wetted.type },
          });
          return [pieces.block, pieces.spread(result)];
        });
        return unknownsOf(Object.fromEntries(blocks));
      },
      outflow: (velocity) =>
        byCell('outflow', ({ pieces, wetted }) => {
          const v = pieces.velocities(blockFor(pieces, velocity));
          return { flux: recorder.compute('f32', 'dot(wetted, v)', { wetted, v }, pieces) };
        }),
      diagonal: (weights) =>
        byCell('diagonal', ({ pieces, wetted }) => ({ wetted, give: pieces.give(blockFor(pieces, weights)) })),
    };
    return { coupling };
  },
});
