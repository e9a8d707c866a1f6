import { Code, own, uint } from '../../src/data/code.ts';
import { type Data, sizeOf } from '../../src/data/data.ts';
import { LinearSystemWire, type Unknowns } from '../../src/data/operators.ts';
import { InputError } from '../../src/errors.ts';
import { defineNode, optional, socket } from '../../src/eval/node.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import { reserve } from '../../src/eval/record/reports.ts';
import { prefixSum } from '../../src/eval/record/scan.ts';
import { openInput, velocityInput } from '../grid/sockets.ts';
import type { PressureSystem } from '../liquid/pressure-assemble.ts';
import { listByRegion } from '../regions/lists.ts';
import { REGIONS_PAPER, type Regions } from '../regions/regions.ts';
import { type StencilSystem, stencilSystem } from '../solver/stencil-system.ts';
import { cellsOf, dot, onCells } from '../solver/vectors.ts';
import {
  addWettedFlow,
  type BubbleSystem,
  bubbleRowsTimes,
  type Parts,
  sumByBubble,
  unknownsOf,
  type Wetted,
} from './bubble-system.ts';
import { commonRegions, RegionValuesWire } from './region-values.ts';
import { solidInflow, solidVelocityInput } from './solid-inflow.ts';

const module = 'bubbles/wetted';

/** The faces, what flows into the bubble through each, and the leak that the liquid's cells have left. */
function findWetted(
  recorder: Recorder,
  { domain, stencil, cutCells }: StencilSystem & PressureSystem,
  regions: Regions,
  air: Code,
  velocity: Data,
): { faces: Wetted; inflow: Data; leak: Data } {
  const over = stencil.leak.set;
  const { count, to_ambient: leak } = recorder.kernel({
    module,
    entry: 'count_faces',
    over,
    args: { cut: cutCells, air, leak: own(stencil.leak) },
    write: { count: 'u32', to_ambient: 'f32' },
  });
  const { before: first, total } = prefixSum(recorder, count);
  const rows = recorder.growingRows('faces', 4 * sizeOf(domain.cells) ** (1 - 1 / domain.dim) + 64, domain.dim);
  const table = { rows, count: reserve(recorder, rows, total) };
  const { inflow, ...columns } = recorder.kernel({
    module,
    entry: 'list_faces',
    over,
    args: { cut: cutCells, air, velocity, count: own(count), first, room: uint(rows.capacity) },
    scatter: { cell: ['u32', rows], bubble: ['u32', rows], weight: ['f32', rows], inflow: ['f32', rows] },
  });
  const item = recorder.compute('u32', 'index', {}, table);
  const lists = listByRegion(recorder, regions, table, { region: columns.bubble, item });
  return { faces: { ...table, ...columns, first, lists }, inflow, leak };
}

export default defineNode({
  type: 'add-bubble-constraints',
  label: 'Add Bubble Constraints',
  keywords: 'trapped air incompressible glug',
  help: 'Gives each bubble one more row and column: its uniform pressure, which holds its volume. Bypassed, the surface is free.',
  equation: String.raw`\sum_f \frac{\Delta t \, A_f}{\rho \, \theta_f \Delta x} (\lambda_i - p_f) = \frac{q_i}{\Delta x^{d - 1}} - \sum_f s_f \left(A_f u_f + (1 - A_f) \, u_s\right)
    p = \lambda_i \text{ on the surface of bubble } i`,
  citation: REGIONS_PAPER,
  adds: ['cutCells', 'diagonal'],
  inputs: {
    system: socket(LinearSystemWire, 'From Pressure Assemble.', { needs: ['cutCells', 'stencil'] }),
    ambient: socket(RegionValuesWire, 'From Ambient Air. Every other region is a bubble.', { unit: '1' }),
    velocity: velocityInput('The same as for Pressure Assemble.'),
    open: openInput,
    solidVelocity: solidVelocityInput,
    flux: optional(RegionValuesWire, 'From Region Volume Correction. Unwired, it is zero.', { unit: 'm^3/s' }),
  },
  outputs: { system: socket(LinearSystemWire, 'Symmetric, with unknowns on the cells and on the bubbles.') },
  build(recorder, { system, ambient, velocity, open, solidVelocity, flux }) {
    const plain = system as StencilSystem & PressureSystem;
    const { domain, stencil, cutCells } = plain;
    domain.refusePeriodic();
    if (plain.walls || plain.inertia)
      throw new InputError('it takes one density, and walls that hold. Wire Pressure Assemble straight to it.');
    const regions = commonRegions({ ambient, flux });
    const air = new Code('bubbles/air', { label: regions.label, ambient: ambient.values });
    const { faces, inflow, leak } = findWetted(recorder, plain, regions, air, velocity.values);
    const { totals: partials } = recorder.kernel({
      module,
      entry: 'sum_piece',
      over: faces.lists.pieces,
      args: { piece: faces.lists.code, weight: faces.weight, inflow },
      write: { totals: 'vec3f' },
    });
    const totals = sumByBubble(recorder, faces.lists, partials);
    const rhs = recorder.compute('f32', 'select(0.0, totals.y + solid + flux / area, totals.x > 0.0)', {
      totals,
      solid: solidInflow(recorder, regions, open, solidVelocity),
      flux: flux?.values ?? 0,
      area: domain.dx ** (domain.dim - 1),
    });
    const sizes = recorder.compute('f32', 'totals.z', { totals });
    // A wide bubble's right-hand side is a sum of many terms. Counted in full, it would loosen the liquid's tolerance.
    const reference = recorder.compute('f32', 'liquid + bubbles', {
      liquid: dot(recorder, plain.rhs, plain.rhs),
      bubbles: recorder.reduce('f32', 'sum', 'rhs * rhs / max(sizes, 1.0)', { rhs, sizes }),
    });

    const unwetted = stencilSystem(recorder, domain, { ...stencil, leak }, cellsOf(plain.rhs));
    const vector = (cells: Data, bubbles: Data): Unknowns => unknownsOf(domain, { cells, bubbles });
    const coupled: BubbleSystem = {
      kind: 'LinearSystem',
      domain,
      cutCells,
      bubbles: { liquid: stencil, faces, sizes, air },
      rhs: vector(cellsOf(plain.rhs), rhs),
      reference,
      diagonal: vector(stencil.diagonal, recorder.compute('f32', 'totals.x', { totals })),
      multiply({ blocks }) {
        const x = blocks as Parts;
        const product = cellsOf(unwetted.multiply(onCells(domain, x.cells)));
        return vector(addWettedFlow(recorder, faces, x, product), bubbleRowsTimes(recorder, faces, x));
      },
      // Each space with air in it has ambient air, so only those full of liquid are singular.
      removeNullSpace({ blocks }) {
        const cells = onCells(domain, blocks.cells);
        return vector(cellsOf(plain.removeNullSpace?.(cells) ?? cells), blocks.bubbles);
      },
    };
    return { system: coupled };
  },
});
