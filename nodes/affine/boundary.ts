// J, which turns the pressures around each region into forces on its velocity's coefficients, and its transpose.
import { type Args, constant, own, uint } from '../../src/data/code.ts';
import { componentsOf, type Data, sizeOf } from '../../src/data/data.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import { reserve } from '../../src/eval/record/reports.ts';
import { prefixSum } from '../../src/eval/record/scan.ts';
import { monomialsCode, type RegionBasis } from '../regions/basis.ts';
import { listByRegion, type RegionLists, sumPieces, sumPiecesFlat } from '../regions/lists.ts';
import { entriesOf, type Stack, stackOf, times, transposed } from '../regions/stacks.ts';
import type { RegularRows } from './regular-rows.ts';

const module = 'affine/boundary';
const FIRST_FACES = 2 ** 15;

/** Lists by region the sides of regular cells that face one. */
function listSides(
  recorder: Recorder,
  { cells, sides, sideCount }: RegularRows,
  { regions }: RegionBasis,
): RegionLists {
  const { before, total } = prefixSum(recorder, sideCount);
  const guess = Math.min(FIRST_FACES, sizeOf(regions.domain.cells));
  const rows = recorder.growingRows('boundary faces', guess, cells.dim);
  const listed = recorder.kernel({
    module: 'affine/regular',
    entry: 'list_sides',
    over: cells,
    args: { sides: own(sides), before, label: regions.label, room: uint(rows.capacity) },
    scatter: { region: ['u32', rows], item: ['u32', rows] },
  });
  return listByRegion(recorder, regions, { rows, count: reserve(recorder, rows, total) }, listed);
}

export interface Boundary {
  readonly basis: RegionBasis;
  /** M⁻¹ J x, as amounts of the basis's modes. */
  amountsFrom(x: Data): Stack;
  /** The same, as coefficients of monomials. */
  coefficientsFrom(x: Data): Stack;
  /** `onto` + Jᵀ v. */
  addOutflow(coefficients: Stack, onto: Data): Data;
  addDiagonal(onto: Data): Data;
  /** x on all cells. In a region it is the quadratic that best explains the region's change of velocity. */
  fillIn(x: Data): Data;
}

export function boundaryOf(
  recorder: Recorder,
  regular: RegularRows,
  basis: RegionBasis,
  faceMobility?: Data,
): Boundary {
  const { regions, modes, centres, domain, degree } = basis;
  const lists = listSides(recorder, regular, basis);
  const shared = { ...monomialsCode(domain.dim, degree), terms: constant(modes.width / domain.dim), centres };
  const onPieces = (entry: string, more: Args) => ({
    module,
    entry,
    over: lists.pieces,
    args: { ...shared, list: lists.code, cells: regular.cells.list, ...more },
  });
  const { datum, mobility } = recorder.kernel({
    ...onPieces('pick_first', { first_pieces: lists.firstPieces, face_mobility: faceMobility }),
    scatter: { datum: ['u32', regions.rows], mobility: ['f32', regions.rows] },
  });
  const addAtSides = (entry: string, more: Args, result: Data): Data => {
    const args = { ...shared, sides: own(regular.sides), label: regions.label, ...more };
    return recorder.kernel({ module, entry, over: regular.cells, args, write: { result } }).result;
  };
  const push = (x: Data): Stack => {
    const write = { partial: `array<f32, ${modes.width}>` } as const;
    const { partial } = recorder.kernel({ ...onPieces('push', { x, datum, mobility }), write });
    return stackOf(regions, sumPiecesFlat(recorder, lists, partial), componentsOf(partial.type));
  };
  const inverse = times(recorder, transposed(modes), modes);
  const coefficientsFrom = (x: Data): Stack => times(recorder, inverse, push(x));
  return {
    basis,
    amountsFrom: (x) => times(recorder, modes, push(x)),
    coefficientsFrom,
    addOutflow: ({ values }, onto) => addAtSides('add_outflow', { coefficients: values }, onto),
    addDiagonal: (onto) => addAtSides('add_diagonal', { inverse: entriesOf(inverse), mobility }, onto),
    fillIn(x) {
      const args = { x, mobility, coefficients: coefficientsFrom(x).values };
      const { partial } = recorder.kernel({ ...onPieces('match_level', args), write: { partial: 'vec2f' } });
      return recorder.kernel({
        module,
        entry: 'fill_in',
        over: domain.cells,
        args: { ...shared, ...args, label: regions.label, levels: sumPieces(recorder, lists, partial) },
        write: { filled: 'f32' },
      }).filled;
    },
  };
}
