import { DomainWire } from '../../src/data/domain.ts';
import { CellFieldWire, fieldOf } from '../../src/data/fields.ts';
import { ParticlesWire } from '../../src/data/particles.ts';
import { defineNode, live, socket, structural } from '../../src/eval/node.ts';
import { checked } from '../../src/eval/record/reports.ts';
import { FLUID_BOOK } from '../grid/papers.ts';
import { numberAttribute } from '../particles/attributes.ts';
import { sortedCode } from '../particles/bins.ts';

export default defineNode({
  type: 'attribute-to-grid',
  label: 'Attribute to Grid',
  keywords: 'p2g rasterise splat scalar viscosity temperature',
  help: 'Carries a number from particles to the cell centres, as a mean by mass and linear weights.',
  equation: String.raw`q_i = \frac{\sum_p w_{ip} m_p q_p}{\sum_p w_{ip} m_p}`,
  citation: FLUID_BOOK,
  inputs: {
    particles: socket(ParticlesWire, 'With no mass, all count alike.'),
    domain: socket(DomainWire, 'The cells.'),
  },
  params: {
    name: structural.text('value', 'The attribute.'),
    unit: structural.text('', 'The unit of the field, such as Pa s. Empty fits any.'),
    elsewhere: live.number(0, 'The value in cells that no particle reaches.'),
    signed: structural.boolean(true, 'Off, a negative value on any particle is an error, which a mean could hide.'),
  },
  outputs: { field: socket(CellFieldWire, 'Valid where particles reach. Extrapolate continues it.') },
  build(recorder, { particles, domain, name, unit, elsewhere, signed }) {
    domain.refusePeriodic();
    const { position, mass } = particles.attributes;
    const given = numberAttribute(particles, name);
    const values = signed
      ? given
      : checked(recorder, given, {
          when: 'least < 0.0',
          args: { least: recorder.reduce('f32', 'min', 'f32(given)', { given }, particles) },
          values: ['least'],
          severity: 'error',
          message: ([least]) =>
            `attribute "${name}" is ${least.toPrecision(3)} on a particle, and must be 0 or more. Clamp it where it is set.`,
        });
    const sorted = sortedCode(recorder, particles, domain);
    const { mean, valid } = recorder.kernel({
      module: 'transfer/cells',
      entry: 'to_cells',
      over: domain.cells,
      args: { domain: domain.code, sorted, position, mass, values, elsewhere: elsewhere.value },
      write: { mean: 'f32', valid: 'u32' },
    });
    return { field: { ...fieldOf('CellField', domain, mean, unit || undefined), valid } };
  },
});
