import { constant, own } from '../../src/data/code.ts';
import { ParticlesWire, withAttributes } from '../../src/data/particles.ts';
import { defineNode, optional } from '../../src/eval/node.ts';
import { numberAttributeIfAny } from '../particles/attributes.ts';
import { REGIONS_PAPER } from '../regions/regions.ts';
import { commonRegions, RegionValuesWire, volumesSocket } from './region-values.ts';
import { labelsUpToParticles, stampParam, volumeName, wallsInput } from './stamps.ts';

const module = 'bubbles/stamp';

export default defineNode({
  type: 'stamp-region-ids',
  label: 'Stamp Region Ids',
  keywords: 'bubbles tracking',
  help: "Gives each particle beside a region that region's label and rest volume, for Track Regions in the next step. Voids stamp nothing.",
  citation: REGIONS_PAPER,
  inputs: {
    particles: optional(ParticlesWire, 'Before Advect. Unwired, the output is too.'),
    rest: volumesSocket('From Track Regions.'),
    ambient: optional(RegionValuesWire, 'From Ambient Air, which has no rest volume and stamps -1 for it.', {
      unit: '1',
    }),
    open: wallsInput,
  },
  params: { name: stampParam },
  outputs: { particles: optional(ParticlesWire, 'With the two attributes.') },
  build(recorder, { particles, rest, ambient, open, name }) {
    const regions = commonRegions({ rest, ambient });
    const { domain } = regions;
    if (!particles) return { particles };
    for (const attribute of [name, volumeName(name)]) numberAttributeIfAny(particles, attribute);
    let nearest = labelsUpToParticles(recorder, regions, particles, open);
    for (let axis = 0; axis < domain.dim; axis++) {
      const args = {
        given: nearest,
        axis: constant(axis),
        open: open?.values,
        rest: axis === 0 ? rest.values : undefined,
      };
      ({ nearest } = recorder.kernel({ module, entry: 'spread', over: domain.cells, args, write: { nearest: 'u32' } }));
    }
    const { id, volume } = recorder.kernel({
      module,
      entry: 'stamp',
      over: particles,
      args: {
        domain: domain.code,
        position: own(particles.attributes.position),
        nearest,
        rest: rest.values,
        ambient: ambient?.values,
      },
      write: { id: 'f32', volume: 'f32' },
    });
    return { particles: withAttributes(particles, { [name]: id, [volumeName(name)]: volume }) };
  },
});
