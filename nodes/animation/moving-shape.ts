import type { Code } from '../../src/data/code.ts';
import type { Data } from '../../src/data/data.ts';
import type { Domain } from '../../src/data/domain.ts';
import type { TriangleMesh } from '../../src/data/mesh.ts';
import { meshBounds } from '../../src/data/mesh-weld.ts';
import type { Motion } from '../../src/data/rig.ts';
import { type Sweep, splitRigid, sweepOf } from '../../src/data/rig-survey.ts';
import { InputError } from '../../src/errors.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import { timed } from '../../src/eval/record/retime.ts';
import type { SampledMesh } from '../mesh/baked.ts';
import { combine } from '../shapes/shape.ts';
import { deformingSampler } from './deforming.ts';
import { rigidSampler } from './rigid-parts.ts';

export interface Sampling {
  readonly motion: Motion;
  readonly domain: Domain;
  /** Added to a query's z: where 2D takes its section. */
  readonly section: number;
  /** How much a part that encloses nothing is grown. */
  readonly sheetOffset: number;
}

/** Some of a moving mesh's triangles, as a shape at any time. */
export interface Sampler {
  at(time: Data): Code;
  readonly voxel: number;
}

export function wholeSweep({ host }: Recorder, { key, rig }: Motion, triangles: Uint32Array): Sweep {
  return host.task(`${key} sweep`, () => {
    const sweep = sweepOf(rig, triangles);
    if ([...sweep.min, ...sweep.max].every((value) => Number.isFinite(Math.fround(value)))) return sweep;
    throw new InputError('the animation takes a vertex to a place that is not finite. Export the mesh again.');
  });
}

/** The shape of a moving mesh, whose pose at time zero is `first`. Its bounds are those of the whole clip. */
export function movingShape(recorder: Recorder, first: TriangleMesh, given: Omit<Sampling, 'section'>): SampledMesh {
  const { motion, domain } = given;
  const whole = wholeSweep(recorder, motion, first.triangles);
  const { rigid, deforming } = recorder.host.task(`${motion.key} parts`, () => {
    const { rigid, deforming } = splitRigid(motion.rig, whole.typical);
    if (deforming.length === 0) return { rigid };
    return { rigid, deforming: rigid.length > 0 ? sweepOf(motion.rig, deforming) : whole };
  });
  const bounds = domain.dim === 2 ? meshBounds(first) : undefined;
  const sampling = { ...given, section: bounds ? bounds.min[2] + bounds.size[2] / 2 : 0 };
  const samplers = [
    rigid.length > 0 ? rigidSampler(recorder, sampling, rigid) : undefined,
    deforming && deformingSampler(recorder, sampling, deforming),
  ].flatMap((sampler) => sampler ?? []);
  if (samplers.length === 0)
    throw new InputError('the mesh has no triangle with any area. Check that it is not scaled to nothing.');
  const code = timed(recorder, (time) => samplers.map(({ at }) => at(time)).reduce((a, b) => combine(a, b, 'union')));
  const voxel = Math.max(...samplers.map((sampler) => sampler.voxel));
  return { shape: { kind: 'Shape', code }, voxel, min: whole.min, max: whole.max };
}
