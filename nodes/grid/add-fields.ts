import { CellFieldWire, FaceFieldWire } from '../../src/data/fields.ts';
import { InputError } from '../../src/errors.ts';
import { defineNode, live, optional, socket } from '../../src/eval/node.ts';
import { unitsAgree } from '../../src/graph/units.ts';

const FIELDS = [CellFieldWire, FaceFieldWire];

export default defineNode({
  type: 'add-fields',
  label: 'Add Fields',
  keywords: 'sum subtract difference',
  help: 'One field plus a multiple of another, site by site.',
  equation: 'c = a + k b',
  inputs: {
    a: optional(FIELDS, 'Its valid sites are kept. Unwired, or from a bypassed node, it is zero.'),
    b: socket(FIELDS, 'Of the same kind and unit.'),
  },
  params: { factor: live.number(1, 'Of b. At -1 it is subtracted.') },
  outputs: { field: socket(FIELDS, 'The sum.') },
  build(recorder, { a, b, factor }) {
    if (!a)
      return { field: { ...b, values: recorder.compute(b.values.type, 'k * b', { b: b.values, k: factor.value }) } };
    const [first, second] = [a, b].map(
      ({ kind, values, unit }) => `a ${kind} of ${values.type} in ${unit ?? 'any unit'}`,
    );
    if (a.kind !== b.kind || a.values.type !== b.values.type || !unitsAgree(a.unit, b.unit))
      throw new InputError(`input "a" is ${first}, and "b" ${second}. Wire two of a kind.`);
    const values = recorder.compute(a.values.type, 'a + k * b', { a: a.values, b: b.values, k: factor.value });
    return { field: { ...a, values } };
  },
});
