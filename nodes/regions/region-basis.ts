import { own } from '../../src/data/code.ts';
import { vectorType } from '../../src/data/data.ts';
import { CellFieldWire } from '../../src/data/fields.ts';
import { NumberWire, numberOf } from '../../src/data/small.ts';
import { defineNode, socket, structural } from '../../src/eval/node.ts';
import { massOf, POLYNOMIAL_PAPER, type RegionBasis, RegionBasisWire } from './basis.ts';
import { listFaces } from './faces.ts';
import { sumPieces } from './lists.ts';
import { columnsOf, monomials } from './polynomials.ts';
import { labelsOf, REGIONS_PAPER, RegionsWire } from './regions.ts';
import { inverseFactor, sharedStack, times } from './stacks.ts';

/** Well above the rounding of a singular matrix, and below the 0.008 of a pillar of 3 by 3 by 60 cells. */
const LEAST_PIVOT = 3e-4;

export default defineNode({
  type: 'region-basis',
  label: 'Region Basis',
  keywords: 'affine polynomial quadratic mass reduced model',
  help: 'Gives each region one polynomial velocity in place of those of its faces. A region too thin to tell its fields apart goes back to the grid: degree 1 needs two cells across, and degree 2 three.',
  equation: String.raw`u(x) = C(x - x_c) \, v
    M = \sum_\text{faces} C_f^T C_f`,
  citation: `${REGIONS_PAPER}; ${POLYNOMIAL_PAPER}`,
  inputs: { regions: socket(RegionsWire, 'From Label Regions.') },
  params: {
    degree: structural.int(2, 'Affine regions, of degree 1, can stretch and shear. Quadratic ones can bend too.', {
      min: 1,
      max: 2,
    }),
    divergenceFree: structural.boolean(
      true,
      'Keep only the fields with no divergence, as a solve with pressure needs.',
    ),
  },
  outputs: {
    basis: socket(RegionBasisWire, 'For Fit Polynomial, and the reduced solves.'),
    labels: socket(CellFieldWire, "Each cell's region, or 0 if it stays on the grid.", { unit: '1' }),
    count: socket(NumberWire, 'Of the regions that are kept.', { unit: '1' }),
  },
  build(recorder, { regions: given, degree, divergenceFree }) {
    const { domain } = given;
    const { dim } = domain;
    domain.refusePeriodic();
    const faces = listFaces(recorder, given, 'faces');
    const { partial } = recorder.kernel({
      module: 'regions/moments',
      entry: 'locate',
      over: faces.pieces,
      args: { list: faces.code, items: faces.items },
      write: { partial: 'vec4f' },
    });
    const sum = sumPieces(recorder, faces, partial);
    const middle = `round(sum.${'xyz'.slice(0, dim)} / max(sum.w, 1.0))`;
    const centres = recorder.compute(vectorType(dim), middle, { sum }, given);
    const columns = columnsOf(dim, degree, divergenceFree);
    const frame = { domain, degree, columns, centres };
    const mass = massOf(recorder, frame, faces);
    const { factor, sound: kept } = inverseFactor(recorder, mass, { least: LEAST_PIVOT });
    const coefficients = columns.map((column) =>
      monomials(dim, degree).flatMap((key) => column.map((part) => part.get(key) ?? 0)),
    );
    const expansion = sharedStack(recorder, given, coefficients);
    const { label } = recorder.kernel({
      module: 'regions/labels',
      entry: 'drop',
      over: given.label.set,
      args: { given: own(given.label), kept },
      write: { label: 'u32' },
    });
    const regions = { ...given, label };
    const modes = times(recorder, factor, expansion);
    const basis: RegionBasis = {
      kind: 'RegionBasis',
      ...frame,
      rows: given.rows,
      count: given.count,
      divergenceFree,
      regions,
      kept,
      faces,
      expansion,
      mass,
      mixtures: factor,
      modes,
    };
    const count = numberOf(recorder.reduce('f32', 'sum', 'f32(kept)', { kept }, given), '1');
    return { basis, labels: labelsOf(recorder, regions), count };
  },
});
