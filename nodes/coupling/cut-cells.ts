import { own } from '../../src/data/code.ts';
import type { Data } from '../../src/data/data.ts';
import { type Domain, DomainWire } from '../../src/data/domain.ts';
import { FaceFieldWire } from '../../src/data/fields.ts';
import { UnknownsWire } from '../../src/data/operators.ts';
import { ColliderWire } from '../../src/data/shapes.ts';
import { InputError } from '../../src/errors.ts';
import { defineNode, live, optional, socket } from '../../src/eval/node.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import { checked } from '../../src/eval/record/reports.ts';
import { velocityInput } from '../grid/sockets.ts';
import solidFractions from '../liquid/solid-fractions.ts';
import { dimOf, solidInputs } from '../solids/sockets.ts';
import { rowsIn } from '../solids/tables.ts';
import { blockOf } from '../solids/unknowns.ts';
import { shiftedDomain } from '../space/shifted.ts';
import { coveredBy } from './clip.ts';
import { elasticPieces, rigidPieces } from './pieces.ts';
import { type Clipping, CUT_CELL_PAPER, CutCellsWire, type Pieces } from './wires.ts';

const module = 'coupling/cover';
/** Of a surface. A sharp edge or a tip may have both its sides in one cell, and lets nothing through. */
const MOST_THIN_SHARE = 0.05;

export default defineNode({
  type: 'cut-cells',
  label: 'Cut Cells',
  keywords: 'coupling clip polygons fractions',
  help: "Cuts the solids' surfaces into a piece for each cell, and finds from those pieces how much of each face is open. So the sides of every cell close, and a solid that slides along itself moves no fluid.",
  equation: String.raw`\sum_f \pm A_f \, e_f + \sum_k a_k \, n_k = 0`,
  citation: CUT_CELL_PAPER,
  inputs: {
    domain: socket(DomainWire, 'The grid and its sides.'),
    ...solidInputs,
    walls: optional(ColliderWire, 'Solids that the fluid cannot move.'),
    displacement: optional(UnknownsWire, 'Cuts the elastic bodies as they will be after this.'),
  },
  params: {
    leastOpen: live.number(0.01, 'A face that is less open than this is closed.', { above: 0, max: 0.5 }),
  },
  outputs: {
    cut: socket(CutCellsWire, 'For Pressure Coupling.'),
    open: socket(FaceFieldWire, 'What walls and solids leave, from 0 to 1.', { unit: '1' }),
    wallVelocity: velocityInput("For Pressure Assemble's solidVelocity. It leaves the bodies out."),
  },
  build(recorder, { domain, elastic, rigid, walls, displacement, leastOpen }) {
    dimOf({ elastic, rigid }, domain);
    domain.refusePeriodic();
    if (elastic?.hasSheets)
      throw new InputError(
        'a sheet or a string has no inside to cut out. Fill a thin shape with Make Elastic, or use Partitioned Coupling with transfer set to impulse.',
      );
    const further = elastic && displacement && blockOf(displacement, 'vertices', rowsIn(elastic.vertices.mass));
    const clipTo = (grid: Domain): Clipping => {
      const pieces = [
        ...(elastic ? [elasticPieces(recorder, grid, elastic, further)] : []),
        ...(rigid ? [rigidPieces(recorder, grid, rigid)] : []),
      ];
      return { pieces, covered: coveredBy(recorder, grid, pieces) };
    };
    const clipping = clipTo(domain);
    const staggered = (axes: readonly number[]): Clipping =>
      axes.length === 0
        ? clipping
        : recorder.shared(`clipping on ${axes}`, [clipping.covered], () =>
            clipTo(shiftedDomain(domain, 'corners', axes)),
          );

    const fixed = solidFractions.build(recorder, { domain, collider: walls, solids: 'cut-cell', warnThin: true });
    const { type } = clipping.covered;
    const { open, velocity } = recorder.kernel({
      module,
      entry: 'open_faces',
      over: domain.nodes,
      args: {
        by_walls: own(fixed.open.values),
        wall_velocity: own(fixed.velocity.values),
        covered: own(clipping.covered),
        least: leastOpen.value,
      },
      write: { open: type, velocity: type },
    });
    const watched = clipping.pieces.reduce((subject, pieces) => warnIfThin(recorder, subject, pieces, domain), open);
    return {
      cut: { kind: 'CutCells' as const, domain, ...clipping, staggered },
      open: { ...fixed.open, values: watched },
      wallVelocity: { ...fixed.velocity, values: velocity },
    };
  },
});

function warnIfThin(recorder: Recorder, subject: Data, pieces: Pieces, { dx }: Domain): Data {
  const { byCell, cell, area, body, centre, block } = pieces;
  const args = { pieces: byCell, cell, area, body, centre };
  const { thin } = recorder.kernel({
    module,
    entry: 'find_thin',
    over: pieces,
    args,
    reduce: { thin: ['f32', 'sum'] },
  });
  const whole = recorder.reduce('f32', 'sum', 'length(area)', { area }, pieces);
  return checked(recorder, subject, {
    when: `thin > ${MOST_THIN_SHARE} * whole`,
    args: { thin, whole, step: recorder.clock.step },
    values: ['100.0 * thin / whole', 'f32(step)'],
    severity: 'warning',
    message: ([share, step]) => {
      const mayBeCrushed = block !== 'bodies' && step > 0;
      return `${block === 'bodies' ? 'a rigid' : 'an elastic'} body ${mayBeCrushed ? 'has become' : 'is'} thinner than a cell (${dx.toPrecision(3)} m, more on a slant) on ${share.toFixed(0)}% of the surface. Fluid leaks through it there, and does not hold it up. Make it ${mayBeCrushed ? 'stiffer or thicker' : 'two cells thick'}, or raise the resolution.`;
    },
  });
}
