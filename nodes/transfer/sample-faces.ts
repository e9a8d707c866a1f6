import { type Args, constant, own } from '../../src/data/code.ts';
import { type Data, matrixType, vectorType } from '../../src/data/data.ts';
import type { FaceField, NodeField } from '../../src/data/fields.ts';
import type { Table } from '../../src/data/particles.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import type { Weights } from './weights.ts';

/** The grid's velocity at some positions, with its gradient if `affine` is given. `flip` binds the kernel's FLIP arguments. */
export function sampleFaces(
  recorder: Recorder,
  over: Table,
  position: Data,
  { domain, degree, code }: Weights,
  field: FaceField | NodeField,
  affine?: { scale: Data | number; rigid: boolean },
  flip?: Args,
): { velocity: Data; affine?: Data } {
  const args = {
    domain: domain.code,
    spline: code,
    WIDTH: constant(degree + 1),
    position: own(position),
    after: field.values,
  };
  return recorder.kernel({
    module: 'transfer/g2p_faces',
    over,
    args: { ...args, ...flip, rigid: affine?.rigid, affine_scale: affine?.scale },
    write: { velocity: vectorType(domain.dim), affine: affine && matrixType(domain.dim) },
  });
}
