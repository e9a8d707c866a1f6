import { UnknownsWire } from '../../src/data/operators.ts';
import { ParticlesWire } from '../../src/data/particles.ts';
import { defineNode, live, socket } from '../../src/eval/node.ts';
import { liveRows } from '../energy/particle-block.ts';
import { unknownsOf } from '../solids/unknowns.ts';
import { DFSPH_PAPER } from './surroundings.ts';

export default defineNode({
  type: 'sph-pressure-guess',
  label: 'SPH Pressure Guess',
  keywords: 'dfsph warm start',
  help: 'A share of the pressure that the particles kept from the last step, or zero if they keep none.',
  citation: DFSPH_PAPER,
  inputs: { particles: socket(ParticlesWire, 'The liquid.') },
  params: { share: live.number(0.5, 'All of it would push too hard just after an impact.', { min: 0, max: 1 }) },
  outputs: { pressure: socket(UnknownsWire, 'At each particle, in Pa.') },
  build(recorder, { particles, share }) {
    const args = { kept: particles.attributes.pressure ?? 0, share: share.value };
    return { pressure: unknownsOf({ particles: recorder.compute('f32', 'share * kept', args, liveRows(particles)) }) };
  },
});
