import { PreconditionerWire, type Unknowns } from '../../src/data/operators.ts';
import { mapLeaves } from '../../src/data/wire.ts';
import { defineNode, socket } from '../../src/eval/node.ts';
import { mapEntries, systemInput } from '../solver/vectors.ts';
import { inverseBlocks } from './diagonal-blocks.ts';

export default defineNode({
  type: 'block-jacobi',
  label: 'Block Jacobi',
  help: "The preconditioner that inverts each point's own 2 x 2 or 3 x 3 block. Unlike Jacobi, it copes with a stiff contact at a slant.",
  equation: 'z_i = A_{ii}^{-1} r_i',
  inputs: { system: systemInput('blocks') },
  outputs: { preconditioner: socket(PreconditionerWire, 'For Linear Solve.') },
  build(recorder, { system }) {
    const inverse = mapLeaves(system.blocks?.() as Unknowns, (blocks) => inverseBlocks(recorder, blocks));
    const apply = (r: Unknowns): Unknowns => mapEntries(recorder, 'inverse * r', { r, inverse });
    return { preconditioner: { kind: 'Preconditioner' as const, domain: system.domain, apply } };
  },
});
