import { Code } from '../../src/data/code.ts';
import { sizeOf } from '../../src/data/data.ts';
import { DomainWire } from '../../src/data/domain.ts';
import { FaceFieldWire, LevelSetWire } from '../../src/data/fields.ts';
import { defineNode, optional, socket } from '../../src/eval/node.ts';
import { blockLattice, flaggedBlocks } from '../../src/eval/record/blocks.ts';
import { VISCOSITY_PAPERS } from './papers.ts';
import { measureShares, samplingParams, VolumesWire } from './volumes.ts';

const module = 'viscous/liquid';
const FIRST_BLOCKS = 512;

export default defineNode({
  type: 'liquid-volumes',
  label: 'Liquid Volumes',
  keywords: 'weights fractions viscosity stokes',
  help: "The liquid's share of a cube of one cell about each face, cell centre and edge. It also picks the blocks of the grid that a viscous solve stores.",
  equation: String.raw`W_i = \frac{1}{\Delta x^d} \int_{V_i} [\phi(x) < 0] \, dx`,
  citation: VISCOSITY_PAPERS,
  inputs: {
    grid: socket([DomainWire, FaceFieldWire], 'The domain, or a velocity on it.'),
    liquid: optional(LevelSetWire, 'A distance for three cells, continued into solids. Unwired, the domain is full.'),
  },
  params: samplingParams,
  outputs: { volumes: socket(VolumesWire, 'From 0 to 1. A share below 0.01 counts as none.') },
  build(recorder, { grid: { domain }, liquid, ...sampling }) {
    domain.refusePeriodic();
    const args = { domain: domain.code, liquid: liquid?.values };
    const all = blockLattice(domain.nodes);
    const { flags } = recorder.kernel({ module, entry: 'flag_block', over: all, args, write: { flags: 'u32' } });
    const guess = Math.min(sizeOf(all), FIRST_BLOCKS);
    const blocks = flaggedBlocks(recorder, flags, recorder.growingRows(domain.description, guess, domain.dim));
    const shares = measureShares(recorder, new Code(module, args), blocks, sampling);
    return { volumes: { kind: 'Volumes' as const, domain, ...shares } };
  },
});
