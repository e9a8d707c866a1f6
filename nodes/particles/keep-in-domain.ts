import { DomainWire } from '../../src/data/domain.ts';
import { ParticlesWire, withAttributes } from '../../src/data/particles.ts';
import { type Collider, ColliderWire } from '../../src/data/shapes.ts';
import { NumberWire } from '../../src/data/small.ts';
import { defineNode, optional, socket } from '../../src/eval/node.ts';
import { combine, query } from '../shapes/shape.ts';
import { checkDim } from './bins.ts';

export default defineNode({
  type: 'keep-in-domain',
  label: 'Keep in Domain',
  help: "Puts back particles that have crept through one of the domain's walls, or deep into a solid, and takes them round periodic sides. It changes no velocity: Grid Collide is what makes the contact.",
  equation: String.raw`x \leftarrow x + \max(0, -\phi(x) - \Delta x / 4) \, n`,
  inputs: {
    particles: socket(ParticlesWire, 'After Advect.'),
    domain: socket(DomainWire, 'Gives the walls.'),
    collider: optional(ColliderWire, 'Particles stay within a quarter cell of the surface of its separating solids.'),
    dt: optional(NumberWire, 'The substep, over which a moving solid has gone on.', { unit: 's' }),
  },
  outputs: { particles: socket(ParticlesWire, 'Within the walls.') },
  build(recorder, { particles, domain, collider, dt }) {
    checkDim(particles, domain);
    const solid = query(separating(collider));
    const kept = recorder.kernel({
      module: 'particles/collide',
      entry: 'keep_in_domain',
      over: particles,
      args: { domain: domain.code, solid, dt: solid && (dt?.value ?? 0) },
      write: { position: particles.attributes.position },
    });
    return { particles: withAttributes(particles, kept) };
  },
});

/** The other contacts pass nothing through, and may be meant to grip particles that lie inside. */
function separating(collider?: Collider): Pick<Collider, 'code'> | undefined {
  const codes = (collider?.parts ?? []).filter(({ contact }) => contact === 'separate').map(({ code }) => code);
  return codes.length > 0 ? { code: codes.reduce((a, b) => combine(a, b, 'union')) } : undefined;
}
