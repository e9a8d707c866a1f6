import { own, uint } from '../../src/data/code.ts';
import { type Data, rows, SINGLE, vectorType } from '../../src/data/data.ts';
import { LevelSetWire } from '../../src/data/fields.ts';
import type { Unknowns } from '../../src/data/operators.ts';
import { defineNode, live, optional, socket, structural } from '../../src/eval/node.ts';
import { loop, when } from '../../src/eval/record/loops.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import { checked } from '../../src/eval/record/reports.ts';
import { type Coupling, couplingInput, pressureSystemInput } from '../coupling/wires.ts';
import { PARTITIONED_THESIS } from '../partitioned/wires.ts';
import type { Regions } from '../regions/regions.ts';
import { axesOf } from '../solids/geometry.ts';
import { mobilityOf } from '../solids/motion.ts';
import { dimOf, solidInputs } from '../solids/sockets.ts';
import { unknownsOf } from '../solids/unknowns.ts';
import { cellsOf, mapEntries, total } from '../solver/vectors.ts';
import { fillRegions, RegionConstraintWire, regionsInput, sumByRegion } from './regions.ts';

const module = 'enclosed/dense';
/** A net flux is rounding if it is below this share of the gross one, or this many m/s through one face. */
const LEAST_PUMPING = 2e-3;

/** The matrix whose column r is `product` of the r-th unit vector. */
function matrixOf(recorder: Recorder, { count, rows: over }: Regions, product: (values: Data) => Data): Data {
  const { capacity } = over;
  return loop(recorder, {
    first: recorder.zeros('f32', rows(capacity ** 2), count),
    maxPasses: recorder.compute('f32', 'f32(count)', { count }),
    body(matrix, column) {
      const values = product(recorder.compute('f32', 'f32(f32(index) == column)', { column }, over));
      const args = { values: own(values), column, capacity: uint(capacity) };
      return { next: recorder.kernel({ module, entry: 'store_column', over, args, scatter: { matrix } }).matrix };
    },
  }).last;
}

function solverOf(recorder: Recorder, { count, rows: over }: Regions, given: Data, responses: Data) {
  const kernel = { module, over: SINGLE };
  const size = { count, capacity: uint(over.capacity) };
  const { factor, pivots } = recorder.kernel({
    ...kernel,
    entry: 'factorise',
    args: { ...size, given, responses },
    scatter: {
      factor: recorder.zeros('f32', given.set, given),
      left: recorder.zeros('f32', over, given),
      pivots: ['f32', over],
    },
  });
  return (values: Data): Data =>
    recorder.kernel({
      ...kernel,
      entry: 'solve',
      args: { ...size, factor, pivots, values },
      scatter: { result: recorder.zeros('f32', over, values) },
    }).result;
}

/** In each cell, the squared fluxes of the solids' translations along the axes, at the speed sqrt(`give`). */
function squaredFluxes(
  recorder: Recorder,
  coupling: Coupling,
  mobility: Unknowns,
  give: string,
  scalars: Readonly<Record<string, Data | number>>,
): Data {
  const { dim } = coupling.domain;
  const squares = axesOf(dim).map((axis) => {
    const blocks = Object.entries(mobility.blocks).map(([name, w]) => {
      const speed = `f32(${name === 'bodies' ? 'index % 2u == 0u' : 'true'}) * sqrt(${give})`;
      const direction = `${vectorType(dim)}(package::lib::space::along(i32(axis)))`;
      return [name, recorder.compute(vectorType(dim), `${speed} * ${direction}`, { w, axis, ...scalars })];
    });
    const flux = coupling.outflow(unknownsOf(Object.fromEntries(blocks)));
    return recorder.compute('f32', 'flux * flux', { flux });
  });
  return total(recorder, squares);
}

export default defineNode({
  type: 'region-constraint',
  label: 'Region Constraint',
  keywords: 'enclosed volume flux bpp',
  help: "One row for each enclosed region, which says that the solids must leave its volume as its sources and walls have it. Regions that share a solid are coupled through the solid's mass.",
  equation: String.raw`C_s V + q = 0, \quad K = C_s M^{-1} C_s^T`,
  citation: PARTITIONED_THESIS,
  inputs: {
    regions: regionsInput,
    system: pressureSystemInput,
    coupling: couplingInput,
    ...solidInputs,
    liquid: optional(
      LevelSetWire,
      'With a free surface, pockets come and go, and one that cannot give way is no error.',
    ),
  },
  params: {
    mass: structural.choice(
      ['solid', 'fluid', 'diagonal'],
      "What the constant pressures are found by. The others are here to compare with: the fluid's mass cannot hold up a heavy solid, and the diagonal ignores that regions share solids.",
    ),
    density: live.number(1000, 'Of the fluid, if its mass is used.', { unit: 'kg/m^3', above: 0 }),
  },
  outputs: { constraint: socket(RegionConstraintWire, 'For the update and the projection.') },
  build(recorder, { regions, system, coupling, liquid, mass, density, ...solids }) {
    const { domain, count, rows: over } = regions;
    dimOf(solids, domain);
    const mobility = mobilityOf(recorder, solids);
    // Most scenes enclose nothing, and skip these passes over the cells.
    const sum = (values: () => Data, refresh: Data): Data =>
      when(recorder, count, recorder.zeros('f32', over, refresh), () => sumByRegion(recorder, regions, values()));
    const force = (values: Data): Unknowns => coupling.force(fillRegions(recorder, regions, values));
    const matrix = matrixOf(recorder, regions, (values) =>
      sumByRegion(
        recorder,
        regions,
        coupling.outflow(mapEntries(recorder, 'w * f', { f: force(values), w: mobility })),
      ),
    );
    // What the matrix's diagonal would be if each cell had a solid of its own, with this mobility.
    const responsesTo = (give: string, scalars = {}): Data =>
      sum(() => squaredFluxes(recorder, coupling, mobility, give, scalars), count);
    const solve = solverOf(recorder, regions, matrix, responsesTo('w'));
    const dense = (entry: string, values?: Data): Data =>
      recorder.kernel({
        module,
        entry,
        over,
        args: { matrix, values, count, capacity: uint(over.capacity) },
        write: { result: 'f32' },
      }).result;

    const rhs = cellsOf(system.rhs);
    let inflow = sum(() => rhs, rhs);
    if (!liquid) {
      const gross = sum(() => recorder.compute('f32', 'abs(rhs)', { rhs }), rhs);
      const stuck = recorder.reduce(
        'f32',
        'max',
        `select(0.0, abs(inflow - met), abs(inflow - met) > ${LEAST_PUMPING} * max(gross, 1.0))`,
        { inflow, gross, met: dense('multiply', solve(inflow)) },
      );
      inflow = checked(recorder, inflow, {
        when: 'stuck > 0.0',
        args: { stuck },
        values: ['stuck'],
        severity: 'error',
        message: ([flux]) =>
          `a source or a moving wall pumps ${(flux * domain.dx ** (domain.dim - 1)).toPrecision(2)} m^3/s through a sealed region that no solid can make room in. Open a side, make a wall elastic, or balance the sources.`,
      });
    }

    const byDiagonal = (diagonal: Data) => (values: Data) =>
      recorder.compute('f32', 'select(0.0, values / diagonal, diagonal > 0.0)', { values, diagonal });
    const ofFluid = (): Data =>
      responsesTo('1.0 / (density * volume)', { density: density.value, volume: domain.dx ** domain.dim });
    const excess = (velocity: Unknowns): Data => {
      const outflow = sum(() => coupling.outflow(velocity), Object.values(velocity.blocks)[0]);
      return recorder.compute('f32', 'outflow - inflow', { outflow, inflow });
    };
    const estimate = mass === 'solid' ? solve : byDiagonal(mass === 'fluid' ? ofFluid() : dense('diagonal'));
    return { constraint: { kind: 'RegionConstraint' as const, regions, mobility, excess, force, solve, estimate } };
  },
});
