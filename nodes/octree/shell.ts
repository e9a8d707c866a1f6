import type { Args } from '../../src/data/code.ts';
import { BLOCK_SITES, type Blocks, sizeOf } from '../../src/data/data.ts';
import { flaggedBlocks } from '../../src/eval/record/blocks.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import { type StrainSystem, strainSystem } from '../viscous/strain-system.ts';
import viscousCoarsen from '../viscous/viscous-coarsen.ts';
import type { Volumes } from '../viscous/volumes.ts';
import type { Tree } from './tree.ts';

const module = 'octree/shell';
const blocksIn = (set: Blocks): number => sizeOf(set) / BLOCK_SITES;

/** The liquid's volumes, on only the blocks about the finest cells and the domain's sides. */
export function shellOf(recorder: Recorder, tree: Tree, liquid: Volumes): Volumes {
  const { domain, faces, cells, edges } = liquid;
  const all = faces.set as Blocks;
  const args = { tree: tree.code, liquid: cells };
  const { flags } = recorder.kernel({
    module,
    entry: 'flag_shell',
    over: all.table.set,
    args,
    write: { flags: 'u32' },
  });
  const room = recorder.growingRows(`shell of ${domain.description}`, blocksIn(all) / 2, domain.dim);
  const shares = recorder.kernel({
    module,
    entry: 'copy_shares',
    over: flaggedBlocks(recorder, flags, room),
    args: { all_faces: faces, all_cells: cells, all_edges: edges },
    write: { faces: faces.type, cells: cells.type, edges: edges.type },
  });
  return { ...liquid, ...shares };
}

/** The system of the whole liquid on the regular grid of level 1. `core` has the tree, its viscosity and the scale of stiffness. */
export function coarsenWithCore(recorder: Recorder, shell: StrainSystem, core: Args): StrainSystem {
  const { domain, loose } = viscousCoarsen.build(recorder, { system: shell, fewest: 1 }).system as StrainSystem;
  const given = loose.mass.set as Blocks;
  const { flags } = recorder.kernel({
    module,
    entry: 'flag_coarse',
    over: given.table.set,
    args: { tree: core.tree, shell: loose.mass },
    write: { flags: 'u32' },
  });
  const room = recorder.growingRows(`core of ${domain.description}`, blocksIn(given), domain.dim);
  const { type: vector } = loose.mass;
  const { inertia, anchors, ...strain } = recorder.kernel({
    module,
    entry: 'fill_coarse',
    over: flaggedBlocks(recorder, flags, room),
    args: {
      ...core,
      shell_inertia: loose.mass,
      shell_anchors: loose.anchors,
      shell_normal: loose.normal,
      shell_shear: loose.shear,
    },
    write: { inertia: vector, anchors: vector, mass: vector, normal: vector, shear: loose.shear.type },
  });
  return {
    ...strainSystem(recorder, domain, strain, recorder.zeros(vector, inertia.set)),
    loose: { ...strain, mass: inertia, anchors },
  };
}
