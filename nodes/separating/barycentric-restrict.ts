import { UnknownsWire } from '../../src/data/operators.ts';
import { defineNode, optional, socket } from '../../src/eval/node.ts';
import { zerosLike } from '../solver/vectors.ts';
import { CITATION } from './band.ts';
import { restricted, transferInput } from './transfer.ts';

export default defineNode({
  type: 'barycentric-restrict',
  label: 'Barycentric Restrict',
  keywords: 'multigrid galerkin fas',
  help: 'Takes a residual to the coarse grid, and for FAS the guess too.',
  equation: String.raw`r_H = R r, \quad x_H = R x`,
  citation: CITATION,
  inputs: {
    transfer: transferInput,
    residual: socket(UnknownsWire, 'On the fine grid.'),
    x: optional(UnknownsWire, 'The guess on the fine grid. Unwired, it is zero.'),
  },
  outputs: { residual: socket(UnknownsWire, 'On the coarse grid.'), x: socket(UnknownsWire, 'On the coarse grid.') },
  build(recorder, { transfer, residual: fine, x: guess }) {
    const [residual, x = zerosLike(recorder, residual)] = restricted(recorder, transfer, fine, guess);
    return { residual, x };
  },
});
