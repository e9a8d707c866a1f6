import { DomainWire } from '../../src/data/domain.ts';
import { fieldOf } from '../../src/data/fields.ts';
import { defineNode, socket } from '../../src/eval/node.ts';
import { policySocket } from './policy.ts';

export default defineNode({
  type: 'empty-policy',
  label: 'Empty Policy',
  keywords: 'warm start separating',
  help: 'The policy in which no cell lets go. Start a Simulation zone with it, to carry the policy from step to step.',
  inputs: { domain: socket(DomainWire, 'The grid.') },
  outputs: { policy: policySocket('Zero everywhere.') },
  build: (recorder, { domain }) => ({ policy: fieldOf('CellField', domain, recorder.zeros('f32', domain.cells), '1') }),
});
