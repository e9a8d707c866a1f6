import { ShapeWire } from '../../src/data/shapes.ts';
import { defineNode, live, optional, socket } from '../../src/eval/node.ts';
import { query } from '../shapes/shape.ts';
import { requireAbove } from './positive.ts';
import { GAS_PAPER, GasCellsWire } from './wires.ts';

export default defineNode({
  type: 'gas-boundary',
  label: 'Gas Boundary',
  keywords: 'inlet outlet inflow jet wind tunnel ambient',
  help: "Says what lies beyond the domain. Gas slides along its walls, leaves by its open sides, and comes in where the inlet's shape covers a side.",
  equation: String.raw`\text{at an outlet: } u \cdot n = u^* \cdot n + \alpha \frac{p - p_\text{ambient}}{\rho c}`,
  citation: GAS_PAPER,
  inputs: {
    cells: socket(GasCellsWire, 'From Classify Gas Interface.'),
    inlet: optional(ShapeWire, 'The faces of the sides whose centres it holds, be they walls or open.'),
  },
  params: {
    ambient: live.number(1, 'The pressure outside. Solids feel only the difference from it.', { unit: 'Pa', above: 0 }),
    attenuation: live.number(
      0.01,
      'α: how hard an outlet draws slow gas to the ambient pressure. More reflects more.',
      {
        min: 0,
        max: 1,
      },
    ),
    inletDensity: live.number(1.4, 'Of the gas that comes in.', { unit: 'kg/m^3', above: 0 }),
    inletVelocity: live.vector([3, 0, 0], 'Of the gas that comes in.', { unit: 'm/s' }),
    inletPressure: live.number(1, 'Of the gas that comes in.', { unit: 'Pa', above: 0 }),
  },
  outputs: { cells: socket(GasCellsWire, 'For the time step, the fluxes and the solve.') },
  build(recorder, { cells, inlet, ambient, attenuation, inletDensity, inletVelocity, inletPressure }) {
    const { domain } = cells;
    const outside = {
      ...cells,
      ambient: requireAbove(recorder, 'ambient', ambient.value, 0),
      attenuation: attenuation.value,
    };
    if (!inlet) return { cells: outside };
    const { flags } = recorder.kernel({
      module: 'gas/classify',
      entry: 'mark_inlets',
      over: domain.cells,
      args: { domain: domain.code, inlet: query(inlet) },
      write: { flags: cells.flags },
    });
    const density = requireAbove(recorder, 'inletDensity', inletDensity.value, 0);
    const pressure = requireAbove(recorder, 'inletPressure', inletPressure.value, 0);
    return { cells: { ...outside, flags, inlet: { density, velocity: inletVelocity.value, pressure } } };
  },
});
