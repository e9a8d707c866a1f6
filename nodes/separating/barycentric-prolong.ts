import { own } from '../../src/data/code.ts';
import { UnknownsWire } from '../../src/data/operators.ts';
import { defineNode, socket } from '../../src/eval/node.ts';
import { onCells } from '../solver/vectors.ts';
import { CITATION } from './band.ts';
import { entriesOn, TRANSFER, transferInput } from './transfer.ts';

export default defineNode({
  type: 'barycentric-prolong',
  label: 'Barycentric Prolong',
  keywords: 'multigrid galerkin fas interpolate',
  help: "Adds a coarse correction to each fine cell, from its parent and the parent's nearest neighbours on its own side of any solid.",
  equation: String.raw`x \leftarrow x + P e_H
    P: \tfrac{1}{2}, \tfrac{1}{4}, \tfrac{1}{4} \text{ in 2D}, \quad \tfrac{1}{4}, \tfrac{1}{4}, \tfrac{1}{4}, \tfrac{1}{4} \text{ in 3D}`,
  citation: CITATION,
  inputs: {
    transfer: transferInput,
    x: socket(UnknownsWire, 'The guess on the fine grid.'),
    correction: socket(UnknownsWire, 'On the coarse grid.', { domain: 'coarse' }),
  },
  outputs: { x: socket(UnknownsWire, 'The corrected guess.') },
  build(recorder, { transfer, x: guess, correction }) {
    const { fine, rescale } = transfer;
    const { x } = recorder.kernel({
      module: TRANSFER,
      entry: 'interpolate',
      over: fine.sides.set,
      args: { sides: own(fine.sides), coarse: entriesOn(transfer, 'coarse', correction), rescale },
      write: { x: entriesOn(transfer, 'fine', guess) },
    });
    return { x: onCells(fine.domain, x) };
  },
});
