import { fieldOf, NodeFieldWire } from '../../src/data/fields.ts';
import { NumberWire } from '../../src/data/small.ts';
import { defineNode, optional } from '../../src/eval/node.ts';
import { onSitesOf } from '../grid/sampling.ts';
import { nodeVelocityInput } from '../grid/sockets.ts';
import { total } from '../solver/vectors.ts';
import { loadsBehind } from '../transfer/deposit.ts';
import { furtherInput, furtherTerms } from './further-terms.ts';
import { nodesOf, onNodes } from './terms.ts';

export default defineNode({
  type: 'energy-force',
  label: 'Energy Force',
  keywords: 'explicit gradient potential',
  help: 'The force that potentials put on the nodes before these move, for an explicit step.',
  equation: String.raw`f = -\nabla E(0)`,
  inputs: {
    energy: furtherInput,
    velocity: nodeVelocityInput('From P2G. It gives the nodes.'),
    ahead: optional(NumberWire, 'Takes potentials that change with time this much later.', { unit: 's' }),
  },
  outputs: { force: optional(NodeFieldWire, 'For Add Force. With no energy there is none.', { unit: 'N' }) },
  build(recorder, { energy, velocity: { domain, values }, ahead }) {
    if (!energy) return { force: undefined };
    const still = onNodes(domain, recorder.zeros(values.type, values.set));
    const gradients = furtherTerms(recorder, energy, ahead?.value).map((term) =>
      nodesOf(term.gradientAtRest?.() ?? term.gradient(still)),
    );
    const gradient = total(
      recorder,
      gradients.map((each) => onSitesOf(recorder, values, each)),
    );
    const force = recorder.compute(values.type, '-gradient', { gradient });
    loadsBehind.set(force, (particles, weights) => {
      const load = gradients.length === 1 ? loadsBehind.get(gradients[0])?.(particles, weights) : undefined;
      return load && recorder.compute(load.type, '-load', { load }, particles);
    });
    return { force: fieldOf('NodeField', domain, force, 'N') };
  },
});
