import { vectorType } from '../../src/data/data.ts';
import { DomainWire } from '../../src/data/domain.ts';
import { fieldOf } from '../../src/data/fields.ts';
import { defineNode, live, socket } from '../../src/eval/node.ts';
import { nodeVelocityInput } from '../grid/sampling.ts';

export default defineNode({
  type: 'uniform-wind',
  label: 'Uniform Wind',
  keywords: 'air constant velocity nodes',
  help: "The same velocity on every node, as for a zone's first state.",
  inputs: { domain: socket(DomainWire, 'The grid.') },
  params: { velocity: live.vector([0, 0, 0], 'On each node.', { unit: 'm/s' }) },
  outputs: { velocity: nodeVelocityInput('Dense, so a zone can carry it.') },
  build(recorder, { domain, velocity }) {
    const { dim, nodes } = domain;
    const values = recorder.compute(vectorType(dim), `u.${'xyz'.slice(0, dim)}`, { u: velocity.value }, nodes);
    return { velocity: fieldOf('NodeField', domain, values, 'm/s') };
  },
});
