// The diagonal blocks of a matrix over vectors: Unknowns with a small matrix in place of each vector.
import { componentsOf, type Data, type Dim, type ElementType, matrixType } from '../../src/data/data.ts';
import type { Unknowns } from '../../src/data/operators.ts';
import { InputError } from '../../src/errors.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import { type GivenBlocks, mapBlocks } from '../solver/blocks.ts';

const MATRIX = 'package::lib::matrix';

function matrixFor({ type }: Data): ElementType {
  if (type !== 'vec2f' && type !== 'vec3f')
    throw new InputError('its unknowns are not vectors, and so have no diagonal blocks. Use Jacobi.');
  return matrixType(componentsOf(type) as Dim);
}

/** A matrix at each entry of `like`, which is zero but for the given blocks. */
export const zeroMatrices = (recorder: Recorder, like: Unknowns, given: GivenBlocks): Unknowns =>
  mapBlocks(like, (block, name) => given[name] ?? recorder.zeros(matrixFor(block), block.set, block));

export const asMatrices = (recorder: Recorder, diagonal: Unknowns): Unknowns =>
  mapBlocks(diagonal, (d) => recorder.compute(matrixFor(d), `${MATRIX}::diagonal(d)`, { d }));

export const diagonalOf = (recorder: Recorder, like: Unknowns, { blocks }: Unknowns): Unknowns =>
  mapBlocks(like, ({ type }, name) => recorder.compute(type, `${MATRIX}::diagonal_of(m)`, { m: blocks[name] }));

/** The inverse of each of these positive matrices, or zero for a zero one. */
export function inverseBlocks(recorder: Recorder, blocks: Data): Data {
  return recorder.shared('inverse blocks', [blocks], () =>
    recorder.compute(blocks.type, 'package::energy::blocks::inverse(blocks)', { blocks }),
  );
}
