import { type Args, constant, own } from '../../src/data/code.ts';
import { ConstraintsWire, type Contacts } from '../../src/data/constraints.ts';
import { type Data, type Dim, type IndexSet, matrixType, vectorType } from '../../src/data/data.ts';
import { fieldOf, NodeFieldWire } from '../../src/data/fields.ts';
import { CONTACTS, ColliderWire, type Surface } from '../../src/data/shapes.ts';
import { defineNode, live, optional, socket, structural } from '../../src/eval/node.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import { onSitesOf } from '../grid/sampling.ts';
import { nodeVelocityInput } from '../grid/sockets.ts';
import { query } from '../shapes/shape.ts';

const module = 'contact/collide';

function contactsOf(recorder: Recorder, over: IndexSet, dim: Dim, surfaces: readonly Args[]): Contacts {
  const vector = vectorType(dim);
  const blank = { normals: matrixType(dim), limits: vector, coefficients: vector, motion: vector };
  const add = (earlier: Record<keyof typeof blank, Data> | typeof blank, args: Args) =>
    recorder.kernel({ module, entry: 'constrain', over, args, write: earlier });
  const { normals, limits, coefficients, motion } = surfaces.slice(1).reduce(add, add(blank, surfaces[0]));
  return { normals, limits, friction: coefficients, solid: motion };
}

export default defineNode({
  type: 'grid-collide',
  label: 'Grid Collide',
  help: "Stops nodes from moving into the domain's walls and into colliders, with Coulomb friction.",
  equation: String.raw`v - v_s = v_t + v_n n, \quad v_n < 0
    v \leftarrow v_s + v_t \max\left(0, 1 + \frac{\mu v_n}{\|v_t\|}\right)`,
  citation: 'Stomakhin, Schroeder, Chai, Teran and Selle, A Material Point Method for Snow Simulation, 2013',
  inputs: {
    velocity: nodeVelocityInput('After forces. Its domain gives the walls.'),
    collider: optional(ColliderWire, 'The solids, each with its own contact and friction.'),
    drift: optional(
      NodeFieldWire,
      'A second velocity: a node that this would carry into a solid is stopped too. It steadies contact where the forces are stiff.',
      { unit: 'm/s' },
    ),
  },
  params: {
    walls: structural.choice(CONTACTS, 'Material may leave a wall, slides on it without leaving, or sticks to it.'),
    wallFriction: live.number(0, 'The Coulomb coefficient of walls that material may leave.', { min: 0 }),
  },
  outputs: {
    velocity: nodeVelocityInput('Changed at nodes on or inside a solid.'),
    held: socket(NodeFieldWire, 'At each node, the projector on the directions that a solid has set. Zero is free.', {
      unit: '1',
    }),
    constraints: socket(ConstraintsWire, 'Every contact, pressed or not, for a solver that finds the velocity itself.'),
  },
  build(recorder, { velocity, collider, drift, walls, wallFriction }) {
    const { domain } = velocity;
    const over = velocity.values.set;
    const argsOf = ({ contact, friction }: Surface): Args => ({
      domain: domain.code,
      sticky: contact === 'sticky',
      slip: contact === 'slip',
      friction,
    });
    const solids = (collider?.parts ?? []).map((part) => ({
      ...argsOf(part),
      solid: query(part),
      SURFACES: constant(1),
    }));
    const wall = { ...argsOf({ contact: walls, friction: wallFriction.value }), SURFACES: constant(domain.dim) };

    const drifting = drift && own(onSitesOf(recorder, velocity.values, drift.values));
    let values = velocity.values;
    let held: Data | undefined;
    // Walls come last, so that no solid drives material through one.
    for (const surface of [...solids, wall]) {
      const args = { ...surface, velocity: own(values), drift: drifting };
      held = recorder.kernel({
        module,
        entry: 'hold',
        over,
        args: { ...args, earlier: held && own(held) },
        write: { result: matrixType(domain.dim) },
      }).result;
      values = recorder.kernel({ module, over, args, write: { result: values.type } }).result;
    }
    const nodes = contactsOf(recorder, over, domain.dim, [wall, ...solids]);
    return {
      velocity: { ...velocity, values },
      held: fieldOf('NodeField', domain, held as Data, '1'),
      constraints: { kind: 'Constraints' as const, domain, blocks: { nodes } },
    };
  },
});
