import { Code } from '../../src/data/code.ts';
import type { Data } from '../../src/data/data.ts';
import { type Domain, DomainWire } from '../../src/data/domain.ts';
import { CONTACTS, ColliderWire } from '../../src/data/shapes.ts';
import type { RigidBodies, SolidMesh } from '../../src/data/solids.ts';
import { defineNode, live, optional, socket, structural } from '../../src/eval/node.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import { bodyDistances, spins } from '../rigid/bodies.ts';
import { combine } from '../shapes/shape.ts';
import { positionsOf } from './body.ts';
import { dimOf, solidInputs } from './sockets.ts';
import { surfaceSearch } from './surface.ts';

function ofMesh(recorder: Recorder, mesh: SolidMesh, domain: Domain, thickness: Data): Code {
  const module = 'solids/as_collider';
  const position = positionsOf(recorder, mesh);
  const [low, high] = (['min', 'max'] as const).map((combined) =>
    recorder.reduce(position.type, combined, 'position', { position }),
  );
  const args = {
    domain: domain.code,
    surface: surfaceSearch(recorder, mesh, position),
    velocities: mesh.vertices.velocity,
    low,
    high,
  };
  const { result } = recorder.kernel({ module, entry: 'sample', over: domain.nodes, args, write: { result: 'vec4f' } });
  return new Code(module, { domain: domain.code, samples: result, thickness });
}

function ofBodies(recorder: Recorder, rigid: RigidBodies, thickness: Data): Code {
  const { momentum, mass, centre } = rigid.bodies;
  const velocities = recorder.compute('vec3f', 'momentum / mass', { momentum, mass });
  return new Code('rigid/as_collider', {
    bodies: bodyDistances(rigid),
    velocities,
    spins: spins(recorder, rigid),
    centre,
    thickness,
  });
}

export default defineNode({
  type: 'solid-collider',
  label: 'Solid To Collider',
  keywords: 'boundary one-way coupling',
  help: 'Elastic and rigid bodies as a collider, with their velocity. It pushes a fluid, and feels nothing.',
  inputs: {
    ...solidInputs,
    domain: socket(DomainWire, 'Meshes are sampled at its nodes.'),
    others: optional(ColliderWire, 'More solids, to join with these.'),
  },
  params: {
    thickness: live.number(0, 'Grows them on all sides. A sheet needs about a cell to hold a fluid.', { unit: 'm' }),
    contact: structural.choice(CONTACTS, 'As for Collider.'),
    friction: live.number(0, 'The Coulomb coefficient of a contact that may separate.', { min: 0 }),
  },
  outputs: { collider: socket(ColliderWire, 'The solids, as they are now.') },
  build(recorder, { elastic, rigid, domain, others, thickness, contact, friction }) {
    dimOf({ elastic, rigid }, domain);
    const codes = [
      elastic && ofMesh(recorder, elastic, domain, thickness.value),
      rigid && ofBodies(recorder, rigid, thickness.value),
    ];
    const own = codes.flatMap((code) => (code ? [{ code, contact, friction: friction.value }] : []));
    const union = [...own, ...(others ? [others] : [])]
      .map(({ code }) => code)
      .reduce((a, b) => combine(a, b, 'union'));
    return { collider: { kind: 'Collider' as const, code: union, parts: [...own, ...(others?.parts ?? [])] } };
  },
});
