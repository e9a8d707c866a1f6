import { DomainWire } from '../../src/data/domain.ts';
import { ParticlesWire, withAttributes } from '../../src/data/particles.ts';
import { defineNode, socket } from '../../src/eval/node.ts';
import { checkDim } from './bins.ts';

export default defineNode({
  type: 'keep-in-domain',
  label: 'Keep in Domain',
  help: "Puts particles that have crept through one of the domain's walls back on it. It changes no velocity: Grid Collide is what makes the wall.",
  inputs: { particles: socket(ParticlesWire, 'After Advect.'), domain: socket(DomainWire, 'Gives the walls.') },
  outputs: { particles: socket(ParticlesWire, 'Within the walls.') },
  build(recorder, { particles, domain }) {
    checkDim(particles, domain);
    const kept = recorder.kernel({
      module: 'particles/collide',
      entry: 'keep_in_domain',
      over: particles,
      args: { domain: domain.code },
      write: { position: particles.attributes.position },
    });
    return { particles: withAttributes(particles, kept) };
  },
});
