import { type Code, own } from '../../src/data/code.ts';
import type { Data } from '../../src/data/data.ts';
import type { Domain } from '../../src/data/domain.ts';
import { type LinearSystem, LinearSystemWire, type Unknowns } from '../../src/data/operators.ts';
import { socket } from '../../src/eval/node.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import { blockLike } from '../viscous/strain-system.ts';
import type { ViscositySystem } from '../viscous/viscosity-assemble.ts';
import type { Junctions } from './junctions.ts';
import type { Tree } from './tree.ts';
import type { TreeRows } from './tree-rows.ts';

/** The matrix M + E^T K E on a tree: see kernels/octree/operator.wesl. */
export interface TreeStrain {
  readonly tree: Tree;
  readonly rows: TreeRows;
  readonly mass: Data;
  /** The stiffness of each regular sample. */
  readonly normal: Data;
  readonly shear: Data;
  readonly junctions: Junctions;
  /** The velocity that the solution is a change of. */
  readonly start: Data;
  /** The same step on the finest grid, stored only near the finest cells. It has the rules of surfaces and solids. */
  readonly shell: ViscositySystem;
  /** All that the liquid needs elsewhere. */
  readonly core: { readonly tree: Code; readonly viscosity: Code; readonly scale: Data };
}

export interface TreeSystem extends LinearSystem {
  readonly domain: Domain;
  readonly treeStrain: TreeStrain;
}

const module = 'octree/operator';

export const treeSystemInput = (help: string, ...needs: string[]) =>
  socket(LinearSystemWire, help, { needs: ['treeStrain', ...needs] });

export const strainOf = (system: LinearSystem): TreeStrain => (system as TreeSystem).treeStrain;

export const onTree = (domain: Domain, tree: Data): Unknowns => ({ kind: 'Unknowns', domain, blocks: { tree } });

/** The one block of a vector, which must belong to this system. */
export const rowsOf = (x: Unknowns, { rows }: TreeStrain): Data => blockLike(x, 'tree', rows);

function applied(recorder: Recorder, entry: 'multiply' | 'force', strain: TreeStrain, x: Data): Data {
  const { rows, mass, normal, shear, junctions } = strain;
  const { stresses } = recorder.kernel({
    module,
    entry: 'stress_junction',
    over: junctions.stiffness.set,
    args: { terms: junctions.terms, stiffness: own(junctions.stiffness), x },
    write: { stresses: 'f32' },
  });
  const args = { ...junctions.transposed, stresses, beside: rows.beside, mass: own(mass), normal, shear, x };
  return recorder.kernel({ module, entry, over: rows.set, args, write: { result: mass.type } }).result;
}

export function treeSystem(recorder: Recorder, strain: TreeStrain): TreeSystem {
  const { tree, rows, mass, normal, shear, start } = strain;
  const { transposed, stiffness, magnitudes } = strain.junctions;
  const { domain } = tree;
  const summary = recorder.kernel({
    module,
    entry: 'summarise',
    over: rows.set,
    args: { ...transposed, stiffness, magnitudes, beside: rows.beside, mass, normal, shear },
    write: { diagonal: mass.type, row_sums: mass.type },
  });
  // A face counts as the finest faces within it would, so a tolerance means the same as on the regular grid.
  const weights = recorder.compute('f32', `1.0 / f32(1 << u32(${domain.dim} * level))`, { level: rows.levels });
  return {
    kind: 'LinearSystem',
    domain,
    treeStrain: strain,
    rhs: onTree(domain, applied(recorder, 'force', strain, start)),
    diagonal: onTree(domain, summary.diagonal),
    rowSums: onTree(domain, summary.row_sums),
    weights: onTree(domain, weights),
    reference: recorder.reduce('f32', 'sum', 'dot(start, start) / weights', { start, weights }),
    multiply: (x) => onTree(domain, applied(recorder, 'multiply', strain, rowsOf(x, strain))),
  };
}
