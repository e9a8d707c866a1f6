import { multiply, scaleThenShift } from '../../src/data/affine.ts';
import { Code, constant, own } from '../../src/data/code.ts';
import type { Data } from '../../src/data/data.ts';
import type { RigidPart } from '../../src/data/rig-survey.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import { bakedMesh } from '../mesh/baked.ts';
import type { Sampler, Sampling } from './moving-shape.ts';
import { bonesAt, table } from './pose.ts';

const module = 'animation/rigid';
/** All parts' samples share one array. Each starts on a page, whose number an f32 holds exactly. */
const PAGE = 256;

/** Each part's distance is baked once, and a query is carried into the part's own frame. */
export function rigidSampler(recorder: Recorder, sampling: Sampling, parts: readonly RigidPart[]): Sampler {
  const { motion, domain, section, sheetOffset } = sampling;
  const key = JSON.stringify([motion.key, 'rigid', domain.dx, sheetOffset]);
  const grids = parts.map(
    ({ mesh }, index) =>
      bakedMesh(recorder, { kind: 'Mesh', key: `${motion.key} part ${index}`, triangles: mesh }, domain).grid,
  );
  const pages = grids.map(({ values }) => Math.ceil(values.length / PAGE));
  const samples = table(recorder, `${key} samples`, 'f32', () =>
    grids.flatMap(({ values, voxel }, index) => [
      values.map((distance) => distance / voxel),
      new Float32Array(pages[index] * PAGE - values.length),
    ]),
  );
  const described = table(recorder, `${key} grids`, 'array<f32, 5>', () =>
    grids.map(({ shape, hasSheets }, index) => [
      ...shape,
      pages.slice(0, index).reduce((sum, count) => sum + count, 0),
      hasSheets ? sheetOffset : 0,
    ]),
  );
  const bones = parts.map(({ joint, jointFromMesh }, index) => ({
    joint,
    jointFromBone: multiply(jointFromMesh, scaleThenShift(grids[index].voxel, grids[index].origin)),
  }));
  const at = (time: Data): Code => {
    const { record } = recorder.kernel({
      module,
      entry: 'describe',
      over: described.set,
      args: { bone: own(bonesAt(recorder, motion, time, `${key} bones`, bones)), grid: own(described), section },
      write: { record: 'array<f32, 30>' },
    });
    return new Code(module, { parts: record, samples, PARTS: constant(parts.length), PAGE: constant(PAGE) });
  };
  return { at, voxel: Math.max(...grids.map(({ voxel }) => voxel)) };
}
