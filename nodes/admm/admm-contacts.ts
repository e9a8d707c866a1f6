import { own } from '../../src/data/code.ts';
import { ConstraintsWire } from '../../src/data/constraints.ts';
import { NodeFieldWire } from '../../src/data/fields.ts';
import { LinearSystemWire, type Unknowns } from '../../src/data/operators.ts';
import { InputError } from '../../src/errors.ts';
import { defineNode, socket } from '../../src/eval/node.ts';
import { heldOnNodes } from '../contact/bounds.ts';
import { freeSystem } from '../energy/free-system.ts';
import { nodesOf, onNodes } from '../energy/terms.ts';
import { onSitesOf } from '../grid/sampling.ts';
import { nodeVelocityInput } from '../grid/sockets.ts';
import { RUBBER_PAPER } from '../materials/material.ts';
import { mapEntries, squaredNorm, systemInput, total } from '../solver/vectors.ts';
import { valuesOn } from './branches.ts';

export default defineNode({
  type: 'admm-contacts',
  label: 'ADMM Contacts',
  help: 'Takes what Grid Collide holds out of the global step, and adds the friction of the nodes that slide. Contacts are found anew in each iteration, so a body can bounce off within a step.',
  equation: String.raw`v_0 = v + H (v_c - v)
    (I - H) \, (A + \gamma) \, \delta v = (I - H) \, (b + f - A (v_0 - v))`,
  citation: RUBBER_PAPER,
  inputs: {
    system: systemInput('diagonal'),
    velocity: nodeVelocityInput('From the iteration before.'),
    trial: nodeVelocityInput('From ADMM Right Side.'),
    collided: nodeVelocityInput('The trial, after Grid Collide.'),
    held: socket(NodeFieldWire, 'From that Grid Collide.', { unit: '1' }),
    contacts: socket(ConstraintsWire, "From that Grid Collide. They give the solids' velocity."),
  },
  outputs: {
    system: socket(LinearSystemWire, 'For Linear Solve.'),
    velocity: nodeVelocityInput('With the held components set. The solution is a change of this.'),
  },
  build(recorder, { system, velocity, trial, collided, held, contacts }) {
    const { domain } = velocity;
    const active = heldOnNodes(held);
    const rhs = nodesOf(system.rhs);
    if (!contacts.blocks.nodes) throw new InputError('input "contacts" is not on nodes. Wire it from Grid Collide.');
    const arrays = {
      ...valuesOn(rhs, { velocity, trial, collided, held }),
      solid: onSitesOf(recorder, rhs, contacts.blocks.nodes.solid),
      diagonal: recorder.compute('f32', 'd.x', { d: nodesOf(system.diagonal as Unknowns) }),
    };
    const written = recorder.kernel({
      module: 'admm/contact',
      over: rhs.set,
      args: Object.fromEntries(Object.entries(arrays).map(([name, values]) => [name, own(values)])),
      write: { start: rhs.type, drag: 'f32', friction: rhs.type },
    });
    const [v, start, drag, friction] = [velocity.values, written.start, written.drag, written.friction].map((values) =>
      onNodes(domain, values),
    );
    const moved = system.multiply(mapEntries(recorder, 'start - v', { start, v }));
    const whole = {
      ...system,
      rhs: mapEntries(recorder, 'b + friction - moved', { b: system.rhs, friction, moved }),
      multiply: (x: Unknowns) => mapEntries(recorder, 'ax + drag * x', { ax: system.multiply(x), x, drag }),
      diagonal: mapEntries(recorder, 'd + drag', { d: system.diagonal as Unknowns, drag }),
    };
    const free = freeSystem(recorder, whole, active);
    // A solve need not chase what the rounding of the velocity puts into its right-hand side.
    const noise = mapEntries(recorder, '1e-6 * d * v', { d: system.diagonal as Unknowns, v });
    const reference = total(
      recorder,
      [free.rhs, noise].map((vector) => squaredNorm(recorder, vector, system.weights)),
    );
    return { system: { ...free, reference }, velocity: { ...velocity, values: written.start } };
  },
});
