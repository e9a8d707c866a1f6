import { vectorType } from '../../src/data/data.ts';
import { CellFieldWire, fieldOf } from '../../src/data/fields.ts';
import { defineNode, socket } from '../../src/eval/node.ts';
import { GAS_PAPER, GasWire, pressureOf } from './wires.ts';

export default defineNode({
  type: 'equation-of-state',
  label: 'Equation Of State',
  keywords: 'ideal gas pressure density velocity mach fields',
  help: "A gas's pressure and its other fields. They are valid where no solid covers it.",
  equation: String.raw`p = (\gamma - 1) \left(\rho E - \frac{\rho}{2} \|u\|^2\right)
    \rho c^2 = \gamma p`,
  citation: GAS_PAPER,
  inputs: { gas: socket(GasWire, 'The gas.') },
  outputs: {
    pressure: socket(CellFieldWire, 'Absolute.', { unit: 'Pa' }),
    stiffness: socket(CellFieldWire, 'The bulk modulus, ρc².', { unit: 'Pa' }),
    density: socket(CellFieldWire, 'Of the gas.', { unit: 'kg/m^3' }),
    velocity: socket(CellFieldWire, 'A vector in each cell.', { unit: 'm/s' }),
    mach: socket(CellFieldWire, 'The speed over that of sound.', { unit: '1' }),
  },
  build(recorder, { gas }) {
    const { domain, density, momentum, gamma, covered } = gas;
    const pressure = pressureOf(recorder, gas);
    const stiffness = recorder.compute('f32', 'gamma * pressure', { gamma, pressure });
    const velocity = recorder.compute(vectorType(domain.dim), 'momentum / density', { momentum, density });
    const mach = recorder.compute('f32', 'length(velocity) * sqrt(density / stiffness)', {
      velocity,
      density,
      stiffness,
    });
    const valid = recorder.compute('u32', 'select(0u, 7u, covered == 0u)', { covered });
    const field = (values: typeof density, unit: string) => ({ ...fieldOf('CellField', domain, values, unit), valid });
    return {
      pressure: field(pressure, 'Pa'),
      stiffness: field(stiffness, 'Pa'),
      density: field(density, 'kg/m^3'),
      velocity: field(velocity, 'm/s'),
      mach: field(mach, '1'),
    };
  },
});
