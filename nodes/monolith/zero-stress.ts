import { DomainWire } from '../../src/data/domain.ts';
import { UnknownsWire } from '../../src/data/operators.ts';
import { defineNode, socket } from '../../src/eval/node.ts';
import { unknownsOf } from '../solids/unknowns.ts';
import { stressTypes } from './wires.ts';

export default defineNode({
  type: 'zero-stress',
  label: 'Zero Stress',
  keywords: 'monolith viscous guess',
  help: "No viscous stress, in the form that Recover Velocities gives: a zone's first value, or the pattern for Cache Recall.",
  inputs: { domain: socket(DomainWire, 'The grid.') },
  outputs: { stress: socket(UnknownsWire, 'Zero.') },
  build(recorder, { domain }) {
    const blocks = Object.entries(stressTypes(domain.dim)).map(([name, type]) => [
      name,
      recorder.zeros(type, domain.nodes),
    ]);
    return { stress: unknownsOf(Object.fromEntries(blocks)) };
  },
});
