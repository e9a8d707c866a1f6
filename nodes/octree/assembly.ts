import { Code, int, own } from '../../src/data/code.ts';
import type { Blocks, Data } from '../../src/data/data.ts';
import { LinearSystemWire } from '../../src/data/operators.ts';
import { ColliderWire } from '../../src/data/shapes.ts';
import { NumberWire, numberOf } from '../../src/data/small.ts';
import { optional, socket, type ValuesOf } from '../../src/eval/node.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import { checked } from '../../src/eval/record/reports.ts';
import { query } from '../shapes/shape.ts';
import { sampleSolids, warnOfSlants } from '../viscous/solids.ts';
import { assemblyInputs, densityParam, stiffnessScale } from '../viscous/viscosity.ts';
import viscosityAssemble, { type ViscositySystem } from '../viscous/viscosity-assemble.ts';
import type { Volumes } from '../viscous/volumes.ts';
import { listJunctions } from './junctions.ts';
import { shellOf } from './shell.ts';
import { cellsOfLevel, TreeFieldWire } from './tree.ts';
import { listRows } from './tree-rows.ts';
import { type TreeSystem, treeSystem } from './tree-system.ts';

const module = 'octree/assemble';

export const treeAssemblyInputs = {
  ...assemblyInputs,
  velocity: socket(TreeFieldWire, 'From Grid to Tree or Coarse-Face Average.'),
  collider: optional(ColliderWire, 'The solids. The cells that they meet must be finest.'),
};
export const treeAssemblyParams = { density: densityParam };
export const treeAssemblyOutputs = {
  system: socket(LinearSystemWire, 'Symmetric and positive definite. Its unknown is the change in velocity.'),
  unknowns: socket(NumberWire, 'How many faces it solves for.', { unit: '1' }),
  regularUnknowns: socket(NumberWire, 'How many the regular grid would.', { unit: '1' }),
};

type Values = ValuesOf<typeof treeAssemblyInputs & typeof treeAssemblyParams>;

/** Returns `subject`, tied to a test that surfaces and colliders meet only the finest cells. */
function refuseMisfits(recorder: Recorder, subject: Data, { velocity: { tree }, liquid, collider }: Values): Data {
  const { misfits } = recorder.kernel({
    module,
    entry: 'count_misfits',
    over: cellsOfLevel(tree.domain, 1),
    args: { tree: tree.code, domain: tree.domain.code, liquid: liquid.cells, collider: query(collider) },
    reduce: { misfits: ['vec2f', 'sum'] },
  });
  return checked(recorder, subject, {
    when: 'misfits.x + misfits.y > 0.0',
    args: { misfits },
    values: ['misfits.x'],
    severity: 'error',
    message: ([airy]) =>
      `a coarse cell of the tree ${airy ? 'holds air' : 'meets a collider'}. Its mask must cover the air and the solids: wire the same ${airy ? 'liquid' : 'collider'} to Refinement Band, and a mask of your own to its "keep".`,
  });
}

/** `layout` says which faces are unknowns where levels meet, and how an edge finds them: see kernels/octree/fine_faces.wesl. */
export function assembleOnTree(
  recorder: Recorder,
  values: Values,
  layout: Code,
): ValuesOf<typeof treeAssemblyOutputs> & { system: TreeSystem } {
  const { velocity, liquid, viscosity, dt, density } = values;
  const { tree, domain } = velocity;
  const outer = shellOf(recorder, tree, liquid);
  const onGrid = { ...values, velocity: velocity.finest, liquid: outer, form: 'full', walls: 'sub-cell' } as const;
  const shell = viscosityAssemble.build(recorder, onGrid).system as ViscositySystem;
  const { strain: fine, viscousFaces } = shell;
  const rows = listRows(recorder, tree, { mass: fine.mass, reached: viscousFaces.reached });
  const core = {
    tree: tree.code,
    viscosity: new Code('octree/viscosity', { fine: viscosity.code }),
    scale: refuseMisfits(recorder, stiffnessScale(recorder, viscosity, dt.value, density.value, domain.dx), values),
  };
  const stencil = { ...core, layout };
  const { type: vector } = fine.mass;
  const {
    joints,
    start: finest,
    ...weighed
  } = recorder.kernel({
    module,
    entry: 'weigh',
    over: rows.set,
    args: {
      ...stencil,
      domain: domain.code,
      sites: own(rows.sites),
      levels: own(rows.levels),
      fine_mass: fine.mass,
      fine_start: viscousFaces.start,
      fine_normal: fine.normal,
      fine_shear: fine.shear,
    },
    write: { mass: vector, start: vector, normal: vector, shear: fine.shear.type, joints: 'u32' },
  });
  const { mass } = weighed;
  const start = velocity.coarse.reduce(
    (start, coarse, below) => {
      const args = { velocity: own(coarse), mass, rows: rows.finder, level: int(below + 1) };
      return recorder.kernel({ module, entry: 'start_level', over: coarse.set, args, scatter: { start } }).start;
    },
    warnOfSlants(recorder, finest, sampleSolids(recorder, outer, values.collider), outer),
  );
  const junctions = listJunctions(recorder, domain, rows, joints, stencil);
  const count = (mass: Data) => recorder.reduce('f32', 'sum', `dot(sign(mass), ${vector}(1.0))`, { mass });
  const sites = (volumes: Volumes) => (volumes.faces.set as Blocks).count;
  const counts = { inShell: count(fine.mass), wet: sites(liquid), outer: sites(outer) };
  return {
    system: treeSystem(recorder, { ...weighed, tree, rows, junctions, start, shell, core }),
    unknowns: numberOf(count(mass), '1'),
    regularUnknowns: numberOf(recorder.compute('f32', `inShell + f32(${domain.dim}u * (wet - outer))`, counts), '1'),
  };
}
