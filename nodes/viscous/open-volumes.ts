import type { Blocks } from '../../src/data/data.ts';
import { ColliderWire } from '../../src/data/shapes.ts';
import { defineNode, optional, socket } from '../../src/eval/node.ts';
import { STOKES_PAPERS } from './papers.ts';
import { openRegion, type Solids, sampleSolids } from './solids.ts';
import { measureShares, samplingParams, type Volumes, VolumesWire } from './volumes.ts';

export interface OpenVolumes extends Volumes {
  readonly solids: Solids;
}

export default defineNode({
  type: 'open-volumes',
  label: 'Open Volumes',
  keywords: 'weights fractions solid stokes',
  help: "The share of the same volumes that colliders and walls leave open, with the solids' velocity. These are volumes, where Solid Fractions gives areas.",
  equation: String.raw`W^F_i = \frac{1}{\Delta x^d} \int_{V_i} [\phi^\text{solid}(x) > 0] \, dx`,
  citation: STOKES_PAPERS,
  adds: ['solids'],
  inputs: {
    liquid: socket(VolumesWire, 'From Liquid Volumes. It gives the domain, and the blocks to measure.'),
    collider: optional(ColliderWire, 'The solids. One that lies against a side takes its place, as a moving lid does.'),
  },
  params: samplingParams,
  outputs: { volumes: socket(VolumesWire, 'From 0, solid, to 1.') },
  build(recorder, { liquid, collider, ...sampling }) {
    const shares = measureShares(recorder, openRegion(liquid.domain, collider), liquid.faces.set as Blocks, sampling);
    const volumes: OpenVolumes = { ...liquid, ...shares, solids: sampleSolids(recorder, liquid, collider) };
    return { volumes };
  },
});
