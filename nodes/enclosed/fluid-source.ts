import { DomainWire } from '../../src/data/domain.ts';
import { CellFieldWire, fieldOf } from '../../src/data/fields.ts';
import { ShapeWire } from '../../src/data/shapes.ts';
import { defineNode, live, socket } from '../../src/eval/node.ts';
import { checked } from '../../src/eval/record/reports.ts';
import { sampleDistance } from '../shapes/shape.ts';

export default defineNode({
  type: 'fluid-source',
  label: 'Fluid Source',
  keywords: 'pump inflate divergence inflow',
  help: 'Makes fluid well up evenly within a shape, in a domain that is full of it.',
  equation: String.raw`\int D \, dV = Q`,
  inputs: { domain: socket(DomainWire, 'The grid.'), shape: socket(ShapeWire, 'Where. It must lie in the fluid.') },
  params: { rate: live.number(0.01, 'Below zero, it drains. In 2D, for each metre of depth.', { unit: 'm^3/s' }) },
  outputs: { divergence: socket(CellFieldWire, 'For a projection or a coupling group.', { unit: '1/s' }) },
  build(recorder, { domain, shape, rate }) {
    const { dx, dim } = domain;
    const away = sampleDistance(recorder, shape, domain, 'cells');
    const share = recorder.compute('f32', 'clamp(0.5 - away / dx, 0.0, 1.0)', { away, dx });
    const found = recorder.reduce('f32', 'sum', 'share', { share });
    const cells = checked(recorder, found, {
      when: 'found == 0.0',
      args: { found },
      severity: 'error',
      message: () => 'its shape covers no cell. Move it into the domain, or make it larger.',
    });
    const args = { share, cells, rate: rate.value, volume: dx ** dim };
    const values = recorder.compute('f32', 'share * rate / (max(cells, 1e-6) * volume)', args);
    return { divergence: fieldOf('CellField', domain, values, '1/s') };
  },
});
