import type { Data } from '../../src/data/data.ts';
import { LinearSystemWire, type Unknowns, UnknownsWire } from '../../src/data/operators.ts';
import { NumberWire, numberOf } from '../../src/data/small.ts';
import { InputError } from '../../src/errors.ts';
import { defineNode, socket } from '../../src/eval/node.ts';
import { when } from '../../src/eval/record/loops.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import { velocityInput } from '../grid/sockets.ts';
import type { PressureSystem } from '../liquid/pressure-assemble.ts';
import { basisInput, type RegionBasis } from '../regions/basis.ts';
import { REGIONS_PAPER } from '../regions/regions.ts';
import { type Stack, stackOf, times, transposed } from '../regions/stacks.ts';
import { removeSealedMeans } from '../solver/sealed-regions.ts';
import { entriesOf, stencilSystem } from '../solver/stencil-system.ts';
import { onCells } from '../solver/vectors.ts';
import { type Boundary, boundaryOf } from './boundary.ts';
import { type RegularRows, regularRows } from './regular-rows.ts';

export interface AffineSystem extends PressureSystem {
  readonly affine: Boundary & { readonly fit: Stack };
}

export default defineNode({
  type: 'add-affine-coupling',
  label: 'Add Affine Coupling',
  keywords: 'regions reduced model tiles pressure',
  help: 'Takes the cells of regions out of a pressure system, and couples the rest through the velocity of each region. The new vectors are lists of the cells that remain.',
  equation: String.raw`\Delta t \Big(D M_F^{-1} D^T + \sum_\text{regions} J^T M^{-1} J\Big) p = -(D u^* + J^T v^*)`,
  citation: REGIONS_PAPER,
  adds: ['affine', 'cutCells', 'diagonal'],
  inputs: {
    system: socket(LinearSystemWire, 'From Pressure Assemble.', { needs: ['cutCells', 'stencil'] }),
    velocity: velocityInput('The same as for Pressure Assemble.'),
    basis: basisInput,
    fit: socket(UnknownsWire, 'The amounts that Fit Polynomial finds for that velocity.'),
  },
  outputs: {
    system: socket(LinearSystemWire, 'Symmetric, for Linear Solve, Pressure Apply and Apply Affine.'),
    regular: socket(LinearSystemWire, 'Its first term alone, with stencil rows, for a smoother.'),
    unknowns: socket(NumberWire, 'The cells that keep a pressure.', { unit: '1' }),
  },
  build(recorder, { system: given, velocity, basis, fit: amounts }) {
    const plain = given as PressureSystem;
    const { domain, regions, modes } = basis;
    const fit = fitOf(basis, amounts);
    const rows = regularRows(recorder, plain, regions, velocity.values);
    const boundary = boundaryOf(recorder, rows, basis, plain.inertia?.mobility);
    const none = recorder.zeros('f32', rows.cells, rows.rhs);
    const outflow = boundary.addOutflow(times(recorder, transposed(modes), fit), none);
    const rhs = solvable(recorder, basis, rows, outflow);
    const regular = stencilSystem(recorder, domain, rows.stencil, rhs);
    const system: AffineSystem = {
      kind: 'LinearSystem',
      domain,
      rhs: regular.rhs,
      diagonal: onCells(domain, boundary.addDiagonal(rows.stencil.diagonal)),
      multiply(x) {
        const coefficients = boundary.coefficientsFrom(entriesOf(rows.stencil, x));
        return onCells(domain, boundary.addOutflow(coefficients, entriesOf(rows.stencil, regular.multiply(x))));
      },
      removeNullSpace: (x) => onCells(domain, lessSealedMean(recorder, rows, entriesOf(rows.stencil, x))),
      cutCells: plain.cutCells,
      ...(plain.inertia && { inertia: plain.inertia }),
      affine: { ...boundary, fit },
    };
    const unknowns = numberOf(recorder.compute('f32', 'f32(count)', { count: rows.cells.count }), '1');
    return { system, regular, unknowns };
  },
});

function fitOf({ regions, modes, divergenceFree }: RegionBasis, { blocks }: Unknowns): Stack {
  if (!divergenceFree)
    throw new InputError(
      'its regions could swell, and they have no pressure to stop that. Set divergenceFree on Region Basis.',
    );
  const set = blocks.regions?.set;
  if (set?.kind !== 'rows' || set.capacity !== regions.rows.capacity * modes.height)
    throw new InputError('input "fit" belongs to no such basis. Wire "amounts" from a Fit Polynomial of the same one.');
  return stackOf(regions, blocks.regions, modes.height);
}

/**
 * Nothing can flow into cells that solids and one region enclose, whatever their sources ask for, so their mean is removed.
 * Where two regions meet at an edge, one may feed the other through such cells, and that flow is kept.
 */
function solvable(
  recorder: Recorder,
  { domain }: RegionBasis,
  { stencil, rhs, pinches }: RegularRows,
  outflow: Data,
): Data {
  const enclosed = recorder.compute('f32', 'rhs - f32(pinches == 0u) * outflow', { rhs, outflow, pinches });
  const balanced = removeSealedMeans(recorder, domain, stencil, enclosed);
  return recorder.compute('f32', 'balanced - f32(pinches != 0u) * outflow', { balanced, outflow, pinches });
}

/** With no air, a constant pressure does nothing. */
function lessSealedMean(recorder: Recorder, { leaks, cells }: RegularRows, values: Data): Data {
  return when(recorder, recorder.compute('u32', '1u - leaks', { leaks }), values, (x) => {
    const sum = recorder.reduce('f32', 'sum', 'x', { x });
    return recorder.compute('f32', 'x - sum / f32(count)', { x, sum, count: cells.count });
  });
}
