import { own } from '../../src/data/code.ts';
import { BLOCK_SITES, lattice, sizeOf } from '../../src/data/data.ts';
import { LinearSystemWire } from '../../src/data/operators.ts';
import { BooleanWire, type Small } from '../../src/data/small.ts';
import { defineNode, socket, structural } from '../../src/eval/node.ts';
import { blockLattice, flaggedBlocks } from '../../src/eval/record/blocks.ts';
import { smallOf } from '../../src/eval/record/formula.ts';
import { systemInput } from '../solver/vectors.ts';
import { type StrainSystem, strainSystem } from './strain-system.ts';

const module = 'viscous/multigrid';

export default defineNode({
  type: 'viscous-coarsen',
  label: 'Viscous Coarsen',
  keywords: 'multigrid',
  help: 'A viscous system on cells twice as large. It keeps rigid motion and uniform strain exact, and turns solids into springs.',
  equation: String.raw`E P = Q E_c
    m_c = P^T m, \quad k_c = Q^T k`,
  inputs: { system: systemInput('strain') },
  params: { fewest: structural.int(2, 'A grid with no side longer than this is the coarsest.', { min: 1 }) },
  outputs: {
    system: socket(LinearSystemWire, 'With a zero right-hand side.'),
    coarsest: socket(BooleanWire, 'Whether the input is the coarsest grid already. It can end a recursion.'),
  },
  build(recorder, { system, fewest }) {
    const { domain: fine, loose } = system as StrainSystem;
    const domain = fine.coarsened();
    const { set, type: vector } = loose.mass;
    // Interpolation reaches one site beyond the last node.
    const all = blockLattice(
      lattice(
        domain.dim,
        domain.nodes.shape.map((count) => count + 1),
      ),
    );
    const { flags } = recorder.kernel({
      module,
      entry: 'flag_blocks',
      over: set,
      args: { mass: own(loose.mass) },
      scatter: { flags: recorder.zeros('u32', all, loose.mass) },
    });
    const guess = Math.min(sizeOf(all), sizeOf(set) / BLOCK_SITES / 2 + 32);
    const { inertia, anchors, ...coarse } = recorder.kernel({
      module,
      entry: 'coarsen',
      over: flaggedBlocks(recorder, flags, recorder.growingRows(domain.description, guess, domain.dim)),
      args: {
        fine_inertia: loose.mass,
        fine_anchors: loose.anchors,
        fine_normal: loose.normal,
        fine_shear: loose.shear,
      },
      write: { inertia: vector, anchors: vector, mass: vector, normal: vector, shear: loose.shear.type },
    });
    const strain = { ...coarse, laplacian: loose.laplacian };
    const result: StrainSystem = {
      ...strainSystem(recorder, domain, strain, recorder.zeros(vector, inertia.set)),
      loose: { ...strain, mass: inertia, anchors },
    };
    const isCoarsest = Math.max(...fine.cells.shape) <= fewest;
    return {
      system: result,
      coarsest: smallOf(recorder, [Number(isCoarsest)], { type: 'boolean' }) as Small<'Boolean'>,
    };
  },
});
