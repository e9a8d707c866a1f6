import { DomainWire } from '../../src/data/domain.ts';
import { fieldOf, LevelSetWire } from '../../src/data/fields.ts';
import { ParticlesWire } from '../../src/data/particles.ts';
import { ColliderWire } from '../../src/data/shapes.ts';
import { defineNode, optional, socket, structural } from '../../src/eval/node.ts';
import { sortedCode } from '../particles/bins.ts';
import { sampleDistance } from '../shapes/shape.ts';

const module = 'liquid/level_set';
/** Just above half a cell's diagonal, so that no occupied cell reads as air. */
const SPHERE_RADIUS = { 2: 0.75, 3: 0.9 };
/** How deep the weighted mean of a half-filled neighbourhood lies, so that a flat surface falls on the liquid's true edge. */
const AVERAGED_RADIUS = { 2: 0.517, 3: 0.492 };
const PASSES_INTO_SOLIDS = 2;

export default defineNode({
  type: 'particle-level-set',
  label: 'Particle Level Set',
  help: "The liquid's surface from its particles, continued into solids. Follow it with Redistance where depths matter.",
  equation: String.raw`\text{spheres: } \phi = \min_p \|x - x_p\| - r
    \text{averaged: } \phi = \|x - \bar x\| - r
    \bar x = \frac{\sum_p V_p w_p x_p}{\sum_p V_p w_p}
    w_p = \max\left(0, 1 - \frac{\|x - x_p\|^2}{4 \Delta x^2}\right)^3`,
  citation: 'Zhu and Bridson, Animating Sand as a Fluid, 2005',
  inputs: {
    particles: socket(ParticlesWire, 'The liquid.'),
    domain: socket(DomainWire, 'The grid.'),
    collider: optional(ColliderWire, 'Solids to continue the liquid into.'),
  },
  params: {
    form: structural.choice(
      ['spheres', 'averaged'],
      'Spheres miss no drop, and lie about half a cell outside the liquid. The averaged form is smooth and true to volume.',
    ),
    radiusScale: structural.number(1, "Scales the form's radius.", { above: 0, max: 1.6 }),
  },
  outputs: { levelSet: socket(LevelSetWire, 'Negative in the liquid.', { unit: 'm' }) },
  build(recorder, { particles, domain, collider, form, radiusScale }) {
    domain.refusePeriodic();
    const radius = radiusScale * (form === 'spheres' ? SPHERE_RADIUS : AVERAGED_RADIUS)[domain.dim];
    const kernel = { module, over: domain.cells, write: { phi: 'f32' } } as const;
    const args = {
      domain: domain.code,
      sorted: sortedCode(recorder, particles, domain),
      position: particles.attributes.position,
      volume: form === 'averaged' ? particles.attributes.volume : undefined,
      radius,
    };
    let { phi } = recorder.kernel({ ...kernel, entry: form, args });
    for (let pass = 0; collider && pass < PASSES_INTO_SOLIDS; pass++) {
      // The averaged surface shrinks from a solid as it does from air, so it is mended outside the solid too.
      const reach = form === 'averaged' ? domain.dx : 0;
      const solid = sampleDistance(recorder, collider, domain, 'cells');
      ({ phi } = recorder.kernel({
        ...kernel,
        entry: 'continue_inwards',
        args: { given: phi, solid, reach, dx: domain.dx },
      }));
    }
    return { levelSet: fieldOf('LevelSet', domain, phi, 'm') };
  },
});
