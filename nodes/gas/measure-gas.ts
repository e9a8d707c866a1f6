import type { Data } from '../../src/data/data.ts';
import { NumberWire, numberOf, VectorWire } from '../../src/data/small.ts';
import { defineNode, socket } from '../../src/eval/node.ts';
import { conservedOf, GasWire, pressureOf } from './wires.ts';

export default defineNode({
  type: 'measure-gas',
  label: 'Measure Gas',
  keywords: 'probe totals conservation drift',
  help: 'Totals and extremes over the cells that no solid covers. In 2D, totals are per metre of depth.',
  equation: String.raw`m = \sum_c \rho_c \, \Delta x^d`,
  inputs: { gas: socket(GasWire, 'The gas.') },
  outputs: {
    mass: socket(NumberWire, 'The total.', { unit: 'kg' }),
    momentum: socket(VectorWire, 'The total.', { unit: 'kg m/s' }),
    energy: socket(NumberWire, 'Internal and kinetic.', { unit: 'J' }),
    leastDensity: socket(NumberWire, 'Or 0 with no gas.', { unit: 'kg/m^3' }),
    leastPressure: socket(NumberWire, 'Or 0 with no gas.', { unit: 'Pa' }),
    greatestPressure: socket(NumberWire, 'Or 0 with no gas.', { unit: 'Pa' }),
    floored: socket(NumberWire, 'How often Keep Gas Positive has raised a cell since the start.', { unit: '1' }),
  },
  build(recorder, { gas }) {
    const { domain, covered } = gas;
    const { density, momentum, energy } = conservedOf(gas);
    const pressure = pressureOf(recorder, gas);
    const volume = domain.dx ** domain.dim;
    const total = (values: Data, type: 'f32' | 'vec3f' = 'f32', value = 'values'): Data =>
      recorder.reduce(type, 'sum', `f32(covered == 0u) * volume * ${value}`, { values, covered, volume });
    const least = (values: Data): Data => {
      const found = recorder.reduce('f32', 'min', 'select(3e38, values, covered == 0u)', { values, covered });
      return recorder.compute('f32', 'select(0.0, found, found < 3e38)', { found });
    };
    const greatest = recorder.reduce('f32', 'max', 'f32(covered == 0u) * pressure', { pressure, covered });
    const moving = total(momentum, 'vec3f', 'package::lib::space::to_3d(values)');
    return {
      mass: numberOf(total(density), 'kg'),
      momentum: { kind: 'Vector' as const, unit: 'kg m/s', value: moving },
      energy: numberOf(total(energy), 'J'),
      leastDensity: numberOf(least(density), 'kg/m^3'),
      leastPressure: numberOf(least(pressure), 'Pa'),
      greatestPressure: numberOf(greatest, 'Pa'),
      floored: numberOf(gas.floored, '1'),
    };
  },
});
