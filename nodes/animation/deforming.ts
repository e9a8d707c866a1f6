import { Code, constant, floats, own, uint } from '../../src/data/code.ts';
import { type Data, lattice, rows, SINGLE } from '../../src/data/data.ts';
import type { Domain } from '../../src/data/domain.ts';
import { type MeshTree, treeOver } from '../../src/data/mesh-tree.ts';
import type { Motion } from '../../src/data/rig.ts';
import type { Sweep } from '../../src/data/rig-survey.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import type { Sampler, Sampling } from './moving-shape.ts';
import { verticesAt } from './pose.ts';

const module = 'animation/deforming';
/** Fine cells to a coarse one. */
const STRIDE = 4;
const MOST_SAMPLES = 4e6;
const FEWEST_SAMPLES_ALONG = 32;
/** In samples: how far from the surface the distance is measured, and not filled in. */
const BAND = 1.8;

function treeAt(recorder: Recorder, motion: Motion, { depth, perLeaf }: MeshTree, slots: Data, time: Data): Code {
  const module = 'animation/tree';
  const { position, velocity } = verticesAt(recorder, motion, time);
  const { triangle } = recorder.kernel({
    module,
    entry: 'gather',
    over: slots.set,
    args: { slot: own(slots), positions: position },
    write: { triangle: 'array<f32, 10>' },
  });
  const args = { triangles: triangle, leaves: uint(2 ** depth), per_leaf: uint(perLeaf) };
  const blank = ['array<f32, 13>', rows(2 ** (depth + 1))] as const;
  let { nodes } = recorder.kernel({
    module,
    entry: 'fit_leaf',
    over: rows(2 ** depth),
    args,
    scatter: { nodes: blank },
  });
  for (let level = 2 ** (depth - 1); level >= 1; level /= 2) {
    const args = { level: uint(level) };
    ({ nodes } = recorder.kernel({ module, entry: 'fit_branch', over: rows(level), args, scatter: { nodes } }));
  }
  return new Code(module, { ...args, nodes, slots, velocities: velocity });
}

/** A grid that holds the widest pose, in whole coarse cells. In 2D it is one layer. */
function layOut(widest: readonly number[], { dim, dx }: Domain, offset: number): { voxel: number; cells: number[] } {
  for (let voxel = Math.min(dx / 2, Math.max(dx / 4, Math.max(...widest) / FEWEST_SAMPLES_ALONG)); ; voxel *= 1.1) {
    // The grid's place is rounded to a coarse cell, which can take half of one from the margin.
    const margin = Math.max((1.5 * dx + offset) / voxel, BAND) + STRIDE / 2;
    const cells = widest.map((side, axis) =>
      axis < dim ? STRIDE * Math.ceil((side / voxel + 2 * margin) / STRIDE) : 0,
    );
    if (cells.reduce((count, along) => count * (along + 1), 1) <= MOST_SAMPLES) return { voxel, cells };
  }
}

/** The distance to triangles that change their shape, measured afresh in each pose. Nothing if they have no area. */
export function deformingSampler(
  recorder: Recorder,
  sampling: Sampling,
  { typical, widest }: Sweep,
): Sampler | undefined {
  const { motion, domain, section, sheetOffset } = sampling;
  const shape = recorder.host.task(`${motion.key} tree`, () => treeOver(typical));
  if (!shape) return undefined;
  const slots = recorder.upload('vec4f', rows(shape.slots.length / 4), shape.slots);
  const offset = shape.hasSheets ? sheetOffset : 0;
  const { voxel, cells } = layOut(widest, domain, offset);
  const sites = (stride: number) =>
    lattice(
      3,
      cells.map((count) => count / stride + 1),
    );
  const at = (time: Data): Code => {
    const shared = { tree: treeAt(recorder, motion, shape, slots, time), STRIDE: constant(STRIDE) };
    const { frame } = recorder.kernel({
      module,
      entry: 'place',
      over: SINGLE,
      args: { ...shared, cells: floats(...cells), voxel, section },
      write: { frame: 'vec4f' },
    });
    const coarse = recorder.kernel({
      module,
      entry: 'measure_coarse',
      over: sites(STRIDE),
      args: { ...shared, frame },
      write: { sample: 'vec4f', leaf: 'u32' },
    });
    const { sample } = recorder.kernel({
      module,
      entry: 'measure_fine',
      over: sites(1),
      args: { ...shared, frame, coarse: coarse.sample, leaves: coarse.leaf, band: BAND * voxel + offset },
      write: { sample: 'vec4f' },
    });
    return new Code(module, { samples: sample, frame, section, offset });
  };
  return { at, voxel };
}
