import { vectorType } from '../../src/data/data.ts';
import { LinearSystemWire } from '../../src/data/operators.ts';
import { BooleanWire, type Small } from '../../src/data/small.ts';
import { defineNode, socket, structural } from '../../src/eval/node.ts';
import { smallOf } from '../../src/eval/record/formula.ts';
import { coarserSet } from './cell-sets.ts';
import { type StencilSystem, stencilSystem } from './stencil-system.ts';
import { systemInput } from './vectors.ts';

export default defineNode({
  type: 'coarsen',
  label: 'Coarsen',
  help: 'The same system on cells twice as large, by aggregation.',
  equation: String.raw`A_c = \frac{1}{2} P^T A P`,
  citation: 'Braess, Towards Algebraic Multigrid for Elliptic Problems of Second Order, 1995',
  inputs: { system: systemInput('stencil') },
  params: { fewest: structural.int(8, 'A grid with no side longer than this is the coarsest.', { min: 1 }) },
  outputs: {
    system: socket(LinearSystemWire, 'With a zero right-hand side.'),
    coarsest: socket(
      BooleanWire,
      'Whether the input is the coarsest grid already. It is known when the graph compiles, so it can end a recursion.',
    ),
  },
  build(recorder, { system, fewest }) {
    const { domain: fine, stencil } = system as StencilSystem;
    const domain = fine.coarsened();
    const over = coarserSet(recorder, stencil.diagonal.set, domain);
    const coarse = recorder.kernel({
      module: 'solver/multigrid',
      entry: 'coarsen',
      over,
      args: { fine: fine.code, fine_diagonal: stencil.diagonal, fine_links: stencil.links, fine_leak: stencil.leak },
      write: { links: vectorType(domain.dim), leak: 'f32', diagonal: 'f32' },
    });
    return {
      system: stencilSystem(recorder, domain, coarse, recorder.zeros('f32', over)),
      coarsest: smallOf(recorder, [Number(Math.max(...fine.cells.shape) <= fewest)], {
        type: 'boolean',
      }) as Small<'Boolean'>,
    };
  },
});
