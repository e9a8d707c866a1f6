import { constant, own } from '../../src/data/code.ts';
import { LevelSetWire } from '../../src/data/fields.ts';
import { ParticlesWire, withAttributes } from '../../src/data/particles.ts';
import { ColliderWire } from '../../src/data/shapes.ts';
import { mapLeaves } from '../../src/data/wire.ts';
import { InputError } from '../../src/errors.ts';
import { defineNode, live, optional, socket } from '../../src/eval/node.ts';
import { FLUID_BOOK } from '../grid/papers.ts';
import { velocityInput } from '../grid/sockets.ts';
import { cellRows, sortedCode } from '../particles/bins.ts';
import { admit, dismiss, placeBirths, siteParams, sitesOf } from '../particles/births.ts';
import { sampleFaces } from '../transfer/sample-faces.ts';
import { WeightsWire } from '../transfer/weights.ts';
import type { ProjectedVelocity } from './pressure-apply.ts';

const module = 'liquid/reseed';
/** Attributes that a cell's particles share out among themselves. */
const EXTENSIVE = ['mass', 'volume'];

export default defineNode({
  type: 'reseed',
  label: 'Reseed',
  help: 'Refills thin cells below the surface and thins crowded ones, keeping mass and volume. Newcomers take their velocity from the grid, and the rest from a neighbour.',
  citation: FLUID_BOOK,
  inputs: {
    particles: socket(ParticlesWire, 'After G2P and before Advect, which lets it share their sort.', {
      needs: ['velocity'],
    }),
    liquid: socket(LevelSetWire, 'Redistanced.'),
    velocity: velocityInput('The grid velocity.'),
    weights: socket(WeightsWire, 'The same as for G2P.'),
    collider: optional(ColliderWire, 'Solids to keep out of.'),
  },
  params: {
    least: live.int(3, 'A deep cell with fewer particles is filled to its seeded count.', { min: 0 }),
    depth: live.number(2, 'In cells. Adding particles nearer the surface would inflate the liquid.', { min: 0 }),
    ...siteParams,
  },
  outputs: {
    particles: socket(ParticlesWire, 'A cell with more than twice its seeded count is thinned back to that count.'),
  },
  build(recorder, values) {
    const { particles, liquid, velocity, weights, least, depth } = values;
    const { domain } = liquid;
    domain.refusePeriodic();
    if (particles.attributes.meshVertex)
      throw new InputError(
        'some of its particles are the vertices of a mesh, which it would copy or remove. Bypass it.',
      );
    const sites = sitesOf({ ...values, domain, perAxis: particles.perAxis }, recorder.clock.step);
    const cells = { module, over: cellRows(domain) };
    const binned = { domain: domain.code, sorted: sortedCode(recorder, particles, domain) };
    const limits = { least: least.value, most: 2 * sites.perCell, depth: depth.value, SITES: constant(sites.perCell) };
    const { loose } = velocity as ProjectedVelocity;
    const { plan, wanted } = recorder.kernel({
      ...cells,
      entry: 'plan',
      args: {
        ...binned,
        ...limits,
        loose,
        sites: sites.code,
        liquid: liquid.values,
        position: particles.attributes.position,
      },
      write: { plan: 'u32', wanted: 'u32' },
    });
    const planned = { ...binned, wanted: own(wanted) };
    const shares = Object.entries(particles.attributes)
      .filter(([name]) => EXTENSIVE.includes(name))
      .map(([name, column]) => [
        name,
        recorder.kernel({ ...cells, entry: 'share_out', args: planned, scatter: { values: column } }).values,
      ]);
    const evened = withAttributes(particles, Object.fromEntries(shares));

    const born = placeBirths(
      recorder,
      sites,
      plan,
      recorder.growingRows(`births among ${particles.rows.capacity}`, particles.rows.capacity / 32 + 256, domain.dim),
    );
    const { position } = born.columns;
    const { donor, share } = recorder.kernel({
      module,
      entry: 'find_donor',
      over: born,
      args: { ...binned, born: own(position) },
      write: { donor: 'u32', share: 'f32' },
    });
    const inherited = mapLeaves(evened.attributes, (column, name) => {
      const args = { values: column, donor: own(donor), share: EXTENSIVE.includes(name) ? own(share) : undefined };
      return recorder.kernel({ module, entry: 'inherit', over: born, args, write: { inherited: column.type } })
        .inherited;
    });
    const sampled = sampleFaces(
      recorder,
      born,
      position,
      weights,
      velocity,
      particles.attributes.affine && { scale: 1, rigid: false },
    );

    const everyone = recorder.compute('u32', '1u', {}, particles);
    const { keep } = recorder.kernel({ ...cells, entry: 'thin', args: planned, scatter: { keep: everyone } });
    return {
      particles: admit(
        recorder,
        { ...born, columns: { ...inherited, position, ...sampled } },
        dismiss(recorder, evened, keep),
      ),
    };
  },
});
