import { NodeFieldWire } from '../../src/data/fields.ts';
import { LinearSystemWire, type Unknowns, UnknownsWire } from '../../src/data/operators.ts';
import { defineNode, optional, socket } from '../../src/eval/node.ts';
import { freePart, heldInput, heldOnNodes } from '../contact/bounds.ts';
import { dtInput, nodeVelocityInput } from '../grid/sockets.ts';
import { MPM_THESIS } from '../materials/material.ts';
import { mapEntries, zerosLike } from '../solver/vectors.ts';
import { elasticInputs, elasticTerm } from './elastic-term.ts';
import { freeSystem } from './free-system.ts';
import { furtherInput, furtherTerms } from './further-terms.ts';
import { massOnNodes, normWeightsOf, onNodes, sumOf } from './terms.ts';

export default defineNode({
  type: 'elastic-assemble',
  label: 'Elastic Assemble',
  help: 'The semi-implicit step (M + dt^2 K) v = M v*, with K the stiffness at the start of the step. It is never formed, and may be indefinite: solve it by MINRES.',
  equation: String.raw`(M + \Delta t^2 K) \, v = M v^*`,
  citation: MPM_THESIS,
  inputs: {
    ...elasticInputs,
    velocity: nodeVelocityInput('v*: after an explicit step and Grid Collide.'),
    mass: socket(NodeFieldWire, 'From P2G.', { unit: 'kg' }),
    dt: dtInput,
    held: heldInput,
    before: optional(NodeFieldWire, 'The velocity before the forces, which is a better guess.', { unit: 'm/s' }),
    further: furtherInput,
  },
  outputs: {
    system: socket(LinearSystemWire, 'For the components of v that are not held.'),
    guess: socket(UnknownsWire, 'For Linear Solve.'),
  },
  build(recorder, values) {
    const { velocity, before = velocity, held } = values;
    const { domain } = velocity;
    const [v, mass, dt] = [onNodes(domain, velocity.values), massOnNodes(values.mass), values.dt.value];
    const active = heldOnNodes(held);
    const terms = [elasticTerm(recorder, values, dt), ...furtherTerms(recorder, values.further, dt)];
    const elastic = sumOf(recorder, { terms });
    const rest = zerosLike(recorder, v);
    const multiply = (u: Unknowns): Unknowns =>
      mapEntries(recorder, 'mass * u + dt * dt * ku', { u, ku: elastic.product(rest, u), mass }, { dt });
    const fixed = held && mapEntries(recorder, 'v - free', { v, free: freePart(recorder, active, v) });
    const rhs = fixed
      ? mapEntries(recorder, 'mass * v - pull', { v, mass, pull: multiply(fixed) })
      : mapEntries(recorder, 'mass * v', { v, mass });
    const diagonal = mapEntries(recorder, 'mass + dt * dt * k', { k: elastic.diagonal(rest), mass }, { dt });
    return {
      system: freeSystem(recorder, { domain, rhs, multiply, diagonal, weights: normWeightsOf(recorder, mass) }, active),
      guess: freePart(recorder, active, onNodes(domain, before.values)),
    };
  },
});
