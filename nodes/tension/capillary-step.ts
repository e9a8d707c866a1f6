import { DomainWire } from '../../src/data/domain.ts';
import { ParticlesWire } from '../../src/data/particles.ts';
import { NumberWire, numberOf } from '../../src/data/small.ts';
import { defineNode, live, socket } from '../../src/eval/node.ts';
import { inherited, samplesInput } from './samples.ts';

export default defineNode({
  type: 'capillary-step',
  label: 'Capillary Step',
  keywords: 'surface tension time limit cfl',
  help: 'Shortens a limit on the substep to suit the quickest ripples that the grid can hold.',
  equation: String.raw`\Delta t = C \sqrt{\frac{\rho \Delta x^3}{2 \pi |k|}}`,
  citation: 'Brackbill, Kothe and Zemach, A Continuum Method for Modeling Surface Tension, 1992',
  inputs: {
    samples: samplesInput('Surface Coefficient', 'parent', 'tension'),
    particles: socket(ParticlesWire, 'Those that went into Split Particles.', { needs: ['mass', 'volume'] }),
    domain: socket(DomainWire, 'Gives the cell size.'),
  },
  params: {
    limit: live.number(1e9, 'Wire it from CFL Step.', { unit: 's', above: 0 }),
    courant: live.number(0.5, 'C. Explicit steps need less than 1. Implicit ones damp the ripples that they skip.', {
      above: 0,
    }),
  },
  outputs: { limit: socket(NumberWire, 'For a Substep node.', { unit: 's' }) },
  build(recorder, { samples, particles, domain, limit, courant }) {
    const [mass, volume] = ['mass', 'volume'].map((name) =>
      inherited(recorder, samples, particles, particles.attributes[name]),
    );
    const args = { mass, volume, tension: samples.attributes.tension };
    const most = recorder.reduce('f32', 'max', 'abs(tension) * volume / max(mass, 1e-30)', args, samples);
    const shortest = 'select(limit, min(limit, courant * dx * sqrt(dx / (6.2831853 * most))), most > 0.0)';
    const scalars = { most, limit: limit.value, courant: courant.value, dx: domain.dx };
    return { limit: numberOf(recorder.compute('f32', shortest, scalars), 's') };
  },
});
