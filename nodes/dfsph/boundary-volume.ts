import { DomainWire } from '../../src/data/domain.ts';
import { ParticlesWire, withAttributes } from '../../src/data/particles.ts';
import { defineNode, live, socket } from '../../src/eval/node.ts';
import { spacingOf } from '../particles/births.ts';
import { findNeighbours, radiusParam } from '../sph/neighbours.ts';
import { BOUNDARY_PAPER, PRESSURE_MODULE } from './surroundings.ts';

export default defineNode({
  type: 'boundary-volume',
  label: 'Boundary Volume',
  keywords: 'sph boundary mass psi akinci',
  help: 'Gives each sample of a solid the volume of liquid that it stands for, so that it does not matter how closely they lie.',
  equation: String.raw`\Psi_b / \rho_0 = 1 / \sum_{k \text{ of the same body}} W_{bk}`,
  citation: BOUNDARY_PAPER,
  adds: ['volume'],
  inputs: {
    samples: socket(ParticlesWire, 'From Sample Interface or Sample Walls.', { needs: ['area', 'body'] }),
    liquid: socket(ParticlesWire, 'Only their spacing counts.'),
    domain: socket(DomainWire, 'The cells that they were seeded in.'),
  },
  params: {
    inset: live.number(
      0.6,
      "Sinks the samples this many spacings into the solid. At 0.6 the liquid comes to rest on the solid's own surface.",
      { min: 0 },
    ),
    radius: radiusParam,
  },
  outputs: { samples: socket(ParticlesWire, 'With their volume.') },
  build(recorder, { samples: given, liquid, domain, inset, radius }) {
    const spacing = spacingOf(liquid, domain);
    const { position: on, area, body } = given.attributes;
    const sunk = 'on - inset * spacing * package::lib::space::unit_or_zero(area)';
    const position = recorder.compute(on.type, sunk, { on, area, spacing, inset: inset.value }, given);
    const samples = withAttributes(given, { position });
    const search = { domain, radius: radius || 2 * spacing, usual: 6 ** domain.dim / 3, name: 'neighbours each' };
    const { result: volume } = recorder.kernel({
      module: PRESSURE_MODULE,
      entry: 'sample_volume',
      over: samples,
      args: { near: findNeighbours(recorder, samples, samples, search).code, position, body },
      write: { result: 'f32' },
    });
    return { samples: withAttributes(samples, { volume }) };
  },
});
