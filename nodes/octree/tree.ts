import { Code, int } from '../../src/data/code.ts';
import { type Data, type Lattice, lattice } from '../../src/data/data.ts';
import type { Domain } from '../../src/data/domain.ts';
import { type CellField, type FaceField, fieldOf } from '../../src/data/fields.ts';
import { defineWire } from '../../src/data/wire.ts';
import { InputError } from '../../src/errors.ts';
import { socket } from '../../src/eval/node.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import { definePortrait } from '../output/portraits.ts';

/** A graded octree or quadtree whose finest cells are the domain's: see kernels/octree/tree.wesl. */
export interface Tree {
  readonly kind: 'Tree';
  readonly domain: Domain;
  /** How many levels it may have. */
  readonly depth: number;
  readonly grading: 'faces' | 'corners';
  readonly code: Code;
  /** Each leaf in a value of its own, to draw as labels. */
  readonly leaves: CellField;
}

/** A velocity on the faces of every level. Only those that belong to the tree count. */
export interface TreeField {
  readonly kind: 'TreeField';
  readonly domain: Domain;
  readonly tree: Tree;
  readonly finest: FaceField;
  /** From level 1 up. */
  readonly coarse: readonly Data[];
}

export const TreeWire = defineWire<Tree>({ kind: 'Tree' });
export const TreeFieldWire = defineWire<TreeField>({ kind: 'TreeField' });
export const treeInput = socket(TreeWire, 'From Build Octree.');

export const cellCounts = ({ cells, dim }: Domain) => int(...cells.shape.slice(0, dim));

export const treeCode = (domain: Domain, levels: Data): Code =>
  new Code('octree/tree', { levels, cells: cellCounts(domain) }, domain.dim);

export const coarseLevels = (depth: number): number[] => Array.from({ length: depth - 1 }, (_, below) => below + 1);

/** The cells of a level, with any that stick out of the domain, and `more` layers. */
export function cellsOfLevel({ cells, dim }: Domain, level: number, more = 0): Lattice {
  return lattice(
    dim,
    cells.shape.map((count) => Math.ceil(count / 2 ** level) + more),
  );
}

export const nodesOfLevel = (domain: Domain, level: number): Lattice => cellsOfLevel(domain, level, 1);

export function showTree(recorder: Recorder, domain: Domain, entry: string, tree: Code, liquid?: Data): CellField {
  const kernel = { module: 'octree/build', entry, over: domain.cells, args: { tree, liquid } };
  return fieldOf('CellField', domain, recorder.kernel({ ...kernel, write: { result: 'f32' } }).result, '1');
}

export function requireQuadtree({ domain, grading }: Tree): void {
  if (domain.dim !== 2) throw new InputError('coarse faces are a layout for 2D. In 3D, use Octree Viscosity.');
  if (grading !== 'corners')
    throw new InputError('its tree must be graded across corners. Set "grading" to "corners" on Build Octree.');
}

definePortrait(TreeWire, ({ leaves }) => ({ contents: { labels: leaves } }));
definePortrait(TreeFieldWire, ({ finest, tree }) => ({
  contents: { fields: { velocity: finest }, labels: tree.leaves },
}));
