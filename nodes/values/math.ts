import { BooleanWire, NumberWire, type Small, VectorWire } from '../../src/data/small.ts';
import { defineNode, socket, structural } from '../../src/eval/node.ts';
import { smallOf } from '../../src/eval/record/formula.ts';
import { call } from '../../src/graph/terms.ts';
import { formulaParams, termsOfFormula } from './formula.ts';

export default defineNode({
  type: 'math',
  label: 'Math',
  keywords: 'value constant expression',
  help: 'A formula over a, b, c, u, v and the time. A comparison gives 1 or 0.',
  params: {
    formula: structural.text('a', 'Such as a + b, length(u) or a < 1e-5.'),
    unit: structural.text('', 'The unit of the result. Empty leaves it unstated.'),
    ...formulaParams,
  },
  outputs: {
    number: socket(NumberWire, "The result, or a vector's x."),
    vector: socket(VectorWire, 'The result; a number fills all three components.'),
    boolean: socket(BooleanWire, 'Whether the result is other than zero.'),
  },
  build(recorder, values) {
    const [x, y = x, z = x] = termsOfFormula(recorder, values.formula, values);
    const unit = values.unit || undefined;
    return {
      number: smallOf(recorder, [x], { type: 'number', unit }) as Small<'Number'>,
      vector: smallOf(recorder, [x, y, z], { type: 'vector', unit }) as Small<'Vector'>,
      boolean: smallOf(recorder, [call('!=', x, 0)], { type: 'boolean' }) as Small<'Boolean'>,
    };
  },
});
