import { CellFieldWire, fieldOf } from '../../src/data/fields.ts';
import { defineNode, socket } from '../../src/eval/node.ts';
import { numberAttribute } from '../particles/attributes.ts';
import { WeightsWire } from '../transfer/weights.ts';
import { sumOnCells } from '../transfer/windows.ts';
import { AUGMENTED_PAPER, heatInputs, propertiesOf } from './thermal.ts';

export default defineNode({
  type: 'heat-to-grid',
  label: 'Heat to Grid',
  keywords: 'p2g temperature rasterise',
  help: "Carries the particles' heat, and what stores and conducts it, to the cell centres.",
  equation: String.raw`C_i = \sum_p w_{ip} m_p c_p / \Delta x^d
    T_i = \frac{\sum_p w_{ip} m_p c_p T_p}{\sum_p w_{ip} m_p c_p}`,
  citation: AUGMENTED_PAPER,
  inputs: { ...heatInputs, weights: socket(WeightsWire, 'Their spline is used about the cell centres.') },
  outputs: {
    temperature: socket(CellFieldWire, 'Valid where particles reach.', { unit: 'K' }),
    capacity: socket(CellFieldWire, 'Per volume of the cell.', { unit: 'J/m^3 K' }),
    conductivity: socket(CellFieldWire, "The mean of the cell's matter, by volume.", { unit: 'W/m K' }),
    fill: socket(CellFieldWire, "The particles' rest volume over the cell's.", { unit: '1' }),
  },
  build(recorder, { particles, material, weights }) {
    const { domain } = weights;
    const { mass, volume } = particles.attributes;
    const temperature = numberAttribute(particles, 'temperature');
    // Sums of the distance from it keep their digits, and leave an even temperature exactly even.
    const coldest = recorder.reduce('f32', 'min', 'temperature', { temperature }, particles);
    const amounts = recorder.compute(
      'vec4f',
      'vec4f(mass * own.x * vec2f(1.0, temperature - coldest), volume * vec2f(1.0, own.y)) / size',
      {
        mass,
        volume,
        temperature,
        coldest,
        own: propertiesOf(recorder, particles, material),
        size: domain.dx ** domain.dim,
      },
      particles,
    );
    const sums = sumOnCells(recorder, particles, weights, amounts);
    const reached = 'sums.z > 1e-12 && sums.x > 0.0';
    const field = (formula: string, unit: string) =>
      fieldOf(
        'CellField',
        domain,
        recorder.compute('f32', `select(0.0, ${formula}, ${reached})`, { sums, coldest }),
        unit,
      );
    return {
      temperature: {
        ...field('coldest + sums.y / sums.x', 'K'),
        valid: recorder.compute('u32', `u32(${reached})`, { sums }),
      },
      capacity: field('sums.x', 'J/m^3 K'),
      conductivity: field('sums.w / sums.z', 'W/m K'),
      fill: field('sums.z', '1'),
    };
  },
});
