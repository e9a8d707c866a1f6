import { own } from '../../src/data/code.ts';
import { SINGLE, vectorType } from '../../src/data/data.ts';
import { DomainWire } from '../../src/data/domain.ts';
import { CellFieldWire } from '../../src/data/fields.ts';
import { ShapeWire } from '../../src/data/shapes.ts';
import { InputError } from '../../src/errors.ts';
import { defineNode, live, optional, socket } from '../../src/eval/node.ts';
import { numbersOf } from '../grid/sockets.ts';
import { sampleDistance } from '../shapes/shape.ts';
import { floored, requireAbove } from './positive.ts';
import { conservedOf, GAS_PAPER, type Gas, GasWire } from './wires.ts';

export default defineNode({
  type: 'gas-state',
  label: 'Gas State',
  keywords: 'compressible air charge explosion blast ideal',
  help: 'Fills a domain with an ideal gas, or replaces a gas within a shape. Chain them for more regions.',
  equation: String.raw`\rho E = \frac{p}{\gamma - 1} + \frac{\rho}{2} \|u\|^2`,
  citation: GAS_PAPER,
  inputs: {
    domain: socket(DomainWire, 'The cells.'),
    gas: optional(GasWire, 'What stays outside the shape. It gives gamma.'),
    shape: optional(ShapeWire, 'Where. Unwired, everywhere.'),
    densityScale: optional(CellFieldWire, 'Multiplies the density, cell by cell.'),
    pressureScale: optional(CellFieldWire, 'Multiplies the pressure, cell by cell.'),
    flow: optional(CellFieldWire, 'A vector in each cell, added to the velocity.', { unit: 'm/s' }),
  },
  params: {
    density: live.number(1.4, 'With a pressure of 1, 1.4 makes the speed of sound 1.', { unit: 'kg/m^3', above: 0 }),
    velocity: live.vector([0, 0, 0], 'Of the flow.', { unit: 'm/s' }),
    pressure: live.number(1, 'Absolute.', { unit: 'Pa', above: 0 }),
    gamma: live.number(1.4, 'The ratio of specific heats.', { above: 1 }),
  },
  outputs: { gas: socket(GasWire, 'Density, momentum and total energy.') },
  build(recorder, { domain, gas: earlier, shape, densityScale, pressureScale, flow, ...given }) {
    domain.refusePeriodic();
    if (shape && !earlier)
      throw new InputError('there is no gas outside its shape. Wire a Gas State with no shape to input "gas".');

    if (flow && flow.values.type !== vectorType(domain.dim))
      throw new InputError('input "flow" holds numbers. Wire a field with a vector in each cell.');
    const gamma = earlier?.gamma ?? requireAbove(recorder, 'gamma', given.gamma.value, 1);
    const conserved = recorder.kernel({
      module: 'gas/fill',
      over: domain.cells,
      args: {
        gamma,
        given_density: requireAbove(recorder, 'density', given.density.value, 0),
        given_pressure: requireAbove(recorder, 'pressure', given.pressure.value, 0),
        velocity: given.velocity.value,
        density_field: densityScale && own(numbersOf('densityScale', densityScale)),
        pressure_field: pressureScale && own(numbersOf('pressureScale', pressureScale)),
        flow: flow && own(flow.values),
        distance: shape && own(sampleDistance(recorder, shape, domain, 'cells')),
        dx: domain.dx,
      },
      write: earlier ? conservedOf(earlier) : { density: 'f32', momentum: vectorType(domain.dim), energy: 'f32' },
    });
    const covered = earlier?.covered ?? recorder.zeros('u32', domain.cells);
    const gas: Gas = {
      kind: 'Gas',
      domain,
      floored: earlier?.floored ?? recorder.zeros('f32', SINGLE),
      ...conserved,
      gamma,
      covered,
    };
    const valid = floored(recorder, gas, {
      density: 1e-30,
      pressure: 1e-30,
      severity: 'error',
      describe: (quantity, where) =>
        `the ${quantity} is not positive in ${where}. Keep its scales above 0, and the flow below Mach 1000.`,
    });
    return { gas: valid.gas };
  },
});
