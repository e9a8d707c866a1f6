import { own } from '../../src/data/code.ts';
import { CellFieldWire } from '../../src/data/fields.ts';
import { ParticlesWire, withAttributes } from '../../src/data/particles.ts';
import { InputError } from '../../src/errors.ts';
import { defineNode, optional, socket, structural } from '../../src/eval/node.ts';
import { unitsAgree } from '../../src/graph/units.ts';
import { numbersOf } from '../grid/sockets.ts';
import { numberAttribute, numberAttributeIfAny } from '../particles/attributes.ts';
import { checkDim } from '../particles/bins.ts';

export default defineNode({
  type: 'grid-to-attribute',
  label: 'Grid to Attribute',
  keywords: 'g2p sample scalar temperature flip',
  help: "Sets a number on particles from a field's valid cells, or adds the change between two fields, as FLIP does.",
  equation: String.raw`q_p \leftarrow \sum_i w_{ip} q_i
    \text{or } q_p \leftarrow q_p + \sum_i w_{ip} (q_i - q_i^\text{before})`,
  citation: 'Zhu and Bridson, Animating Sand as a Fluid, 2005',
  inputs: {
    particles: socket(ParticlesWire, 'One with no valid cell around it keeps its value.'),
    field: socket(CellFieldWire, 'One number a cell.'),
    before: optional(
      CellFieldWire,
      'The field as it came from the particles. Unwired, their values are replaced, which blurs them.',
    ),
  },
  params: { name: structural.text('value', 'The attribute.') },
  outputs: { particles: socket(ParticlesWire, 'With the attribute.') },
  build(recorder, { particles, field, before, name }) {
    const { domain } = field;
    domain.refusePeriodic();
    checkDim(particles, domain);
    for (const [input, given] of Object.entries({ field, before })) numbersOf(input, given);
    if (!unitsAgree(field.unit, before?.unit))
      throw new InputError(
        `"field" is in ${field.unit} and "before" in ${before?.unit}. Wire two states of one quantity.`,
      );
    const old = before ? numberAttribute(particles, name) : numberAttributeIfAny(particles, name);
    const { result } = recorder.kernel({
      module: 'transfer/cells',
      entry: 'to_particles',
      over: particles,
      args: {
        domain: domain.code,
        position: own(particles.attributes.position),
        values: field.values,
        mask: field.valid,
        before: before?.values,
        mask_before: before?.valid,
      },
      write: { result: old ?? 'f32' },
    });
    return { particles: withAttributes(particles, { [name]: result }) };
  },
});
