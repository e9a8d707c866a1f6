import { DomainWire } from '../../src/data/domain.ts';
import { fieldOf, LevelSetWire } from '../../src/data/fields.ts';
import { ParticlesWire } from '../../src/data/particles.ts';
import { InputError } from '../../src/errors.ts';
import { defineNode, socket, structural } from '../../src/eval/node.ts';
import { sortedCode } from '../particles/bins.ts';

const module = 'phases/level_set';

export default defineNode({
  type: 'phase-level-set',
  label: 'Phase Level Set',
  keywords: 'two-phase interface multiflip',
  help: 'The interface between two fluids, from particles whose phase is 0 or 1. It is a distance within about a cell of the interface.',
  equation: String.raw`\text{nearest: } \phi = \frac{1}{2} \left(\min_{p \in 2} \|x - x_p\| - \min_{p \in 1} \|x - x_p\|\right)
    \text{averaged: } \phi \propto \frac{1}{2} - \frac{\sum_{p \in 2} V_p w_p}{\sum_p V_p w_p}`,
  citation: 'Boyd and Bridson, MultiFLIP for Energetic Two-Phase Fluid Simulation, 2012',
  inputs: {
    particles: socket(ParticlesWire, 'Of both fluids.', { needs: ['phase', 'volume'] }),
    domain: socket(DomainWire, 'The grid.'),
  },
  params: {
    form: structural.choice(
      ['nearest', 'averaged'],
      'Nearest lies midway between the fluids, and sees small drops, which then settle out. Averaged follows the share of each fluid, and is smoother in pictures.',
    ),
    inside: structural.choice(
      ['second', 'first'],
      'The fluid in which it is negative: that of phase 1, or of phase 0.',
    ),
  },
  outputs: { levelSet: socket(LevelSetWire, 'Positive where there are no particles.', { unit: 'm' }) },
  build(recorder, { particles, domain, form, inside }) {
    domain.refusePeriodic();
    const { position, volume, phase } = particles.attributes;
    if (phase.type !== 'f32')
      throw new InputError(`attribute "phase" holds ${phase.type}. Set it to the number 0 or 1.`);
    const kernel = { module, over: domain.cells };
    const args = {
      domain: domain.code,
      sorted: sortedCode(recorder, particles, domain),
      phase,
      first: inside === 'first',
    };
    const { present } = recorder.kernel({ ...kernel, entry: 'find_present', args, write: { present: 'u32' } });
    const { phi } = recorder.kernel({
      ...kernel,
      entry: 'measure',
      args: { ...args, present, position, volume: form === 'averaged' ? volume : undefined },
      write: { phi: 'f32' },
    });
    return { levelSet: fieldOf('LevelSet', domain, phi, 'm') };
  },
});
