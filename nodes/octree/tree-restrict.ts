import { int, own } from '../../src/data/code.ts';
import { LinearSystemWire, UnknownsWire } from '../../src/data/operators.ts';
import { defineNode, socket } from '../../src/eval/node.ts';
import { checkCoarsening } from '../solver/stencil-system.ts';
import { onFaces, type StrainSystem } from '../viscous/strain-system.ts';
import { rowsOf, strainOf, treeSystemInput } from './tree-system.ts';

const module = 'octree/multigrid';

export default defineNode({
  type: 'tree-restrict',
  label: 'Tree Restrict',
  keywords: 'multigrid octree',
  help: 'Brings a residual on a tree to the regular grid of its second level, keeping its force and its torque.',
  equation: 'r_c = P^T r',
  inputs: {
    system: treeSystemInput('The system on the tree.'),
    residual: socket(UnknownsWire, 'On the tree.'),
    coarse: socket(LinearSystemWire, 'From Tree Coarsen.', { needs: ['strain'], domain: 'coarse' }),
  },
  outputs: { residual: socket(UnknownsWire, 'On the coarse grid.') },
  build(recorder, { system, residual, coarse }) {
    const fine = strainOf(system);
    const { tree, rows } = fine;
    const { domain, strain } = coarse as StrainSystem;
    checkCoarsening(tree.domain, domain);
    const { set: over, type } = strain.mass;
    const band = { module, entry: 'flag_band', over, args: { tree: tree.code } };
    const { result } = recorder.kernel({
      module,
      entry: 'gather_residual',
      over,
      args: {
        fine: rowsOf(residual, fine),
        mass: own(strain.mass),
        in_band: own(recorder.kernel({ ...band, write: { in_band: 'u32' } }).in_band),
        rows: rows.finder,
        depth: int(tree.depth),
      },
      write: { result: type },
    });
    return { residual: onFaces(domain, result) };
  },
});
