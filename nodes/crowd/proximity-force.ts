import { own } from '../../src/data/code.ts';
import type { Rows } from '../../src/data/data.ts';
import { DomainWire } from '../../src/data/domain.ts';
import { UnknownsWire } from '../../src/data/operators.ts';
import { type Particles, ParticlesWire } from '../../src/data/particles.ts';
import { ColliderWire } from '../../src/data/shapes.ts';
import { defineNode, live, optional, socket, structural } from '../../src/eval/node.ts';
import { listFlagged } from '../../src/eval/record/compact.ts';
import { permuted, sortedCode, withCellsOf } from '../particles/bins.ts';
import { query } from '../shapes/shape.ts';
import { positionsOf } from '../solids/body.ts';
import { sharedDim } from '../solids/sockets.ts';
import { unknownsOf } from '../solids/unknowns.ts';
import { springsInput } from './springs.ts';
import { CROWD_THESIS, distanceParam } from './thesis.ts';

const module = 'crowd/collide';

export default defineNode({
  type: 'proximity-force',
  label: 'Proximity Force',
  keywords: 'collision response medial axis repulsion',
  help: 'Stops the vertices near a point of the medial axis, or near a wall, and pushes them from those that they face.',
  equation: String.raw`F = -F_\text{springs} - \frac{m v}{\Delta t} + \frac{1}{n} \sum_B m \omega^2 (2 \delta - d) \frac{x - x_B}{d}`,
  citation: CROWD_THESIS,
  inputs: {
    springs: springsInput,
    points: socket(ParticlesWire, 'From Medial Axis.', { needs: ['first', 'second'] }),
    domain: socket(DomainWire, 'Its cells and its walls.'),
    collider: optional(ColliderWire, 'More walls.'),
  },
  params: {
    distance: distanceParam,
    frequency: live.number(30, 'ω: that of a lone vertex on a repelling spring, in radians a second.', {
      unit: '1/s',
      min: 0,
    }),
    cancel: structural.choice(
      ['approach', 'normal', 'all'],
      'What is stopped: the approach to the other body; all motion along the normal, as the thesis proposes; or all motion, as it does, which makes bodies stick and stand still in a stream.',
    ),
  },
  outputs: { force: socket(UnknownsWire, 'On the vertices.') },
  build(recorder, { springs, points, domain, collider, distance, frequency, cancel }) {
    const { mesh, dt } = springs;
    const dim = sharedDim(mesh, domain);
    const { radius, body, mass, velocity } = mesh.vertices;
    const positions = positionsOf(recorder, mesh);
    const grid = withCellsOf(domain, distance * domain.dx);
    const kernel = { module, over: positions.set };
    const { position: medial, first, second } = points.attributes;
    const surface = { grid: grid.code, radius: own(radius) };
    const { flags } = recorder.kernel({
      ...kernel,
      entry: 'flag',
      args: {
        ...surface,
        position: own(positions),
        body: own(body),
        sorted: sortedCode(recorder, points, grid),
        medial,
        first,
        second,
      },
      write: { flags: 'u32' },
    });
    const { list: id, rows, count } = listFlagged(recorder, flags, positions.set as Rows);
    const position = permuted(recorder, { rows, count }, positions, id);
    const colliding: Particles = { kind: 'Particles', dim, rows, count, nextId: count, attributes: { position, id } };
    const { result } = recorder.kernel({
      ...kernel,
      entry: 'force',
      args: {
        ...surface,
        flags: own(flags),
        sorted: sortedCode(recorder, colliding, grid),
        colliding: id,
        positions,
        velocities: velocity,
        bodies: body,
        mass: own(mass),
        springs: own(springs.force()),
        domain: domain.code,
        solid: query(collider),
        frequency: frequency.value,
        dt,
        [cancel]: true,
      },
      write: { result: positions.type },
    });
    return { force: unknownsOf({ vertices: result }) };
  },
});
