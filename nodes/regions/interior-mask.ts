import { constant } from '../../src/data/code.ts';
import { FaceFieldWire, fieldOf, LevelSetWire } from '../../src/data/fields.ts';
import { defineNode, live, optional, socket, structural } from '../../src/eval/node.ts';
import { VolumesWire } from '../viscous/volumes.ts';
import { maskSocket } from './mask.ts';
import { REGIONS_PAPER } from './regions.ts';

const module = 'regions/masks';

export default defineNode({
  type: 'interior-mask',
  label: 'Interior Mask',
  keywords: 'deep band erode affine polynomial regions',
  help: 'The cells that lie deep in a fluid: every cell within a band of one, diagonals too, is of the same fluid and clear of solids. The sides of the domain count as solid.',
  citation: REGIONS_PAPER,
  inputs: {
    liquid: optional(
      [LevelSetWire, VolumesWire],
      'Or its Liquid Volumes, of which only full cells count. Unwired, the domain is full.',
    ),
    open: socket(
      [FaceFieldWire, VolumesWire],
      'From Solid Fractions or Open Volumes. Only cells that no solid cuts count.',
    ),
    interface: optional(LevelSetWire, 'Between two fluids within the liquid. It keeps the same band as the surface.'),
  },
  params: {
    surfaceBand: live.int(3, 'The cells to leave at the surface.', { min: 0, max: 64 }),
    solidBand: live.int(1, 'The cells to leave beside those that a solid touches.', { min: 0, max: 64 }),
    side: structural.choice(['inside', 'outside', 'both'], 'Of the surface, where no interface is wired.'),
    fluids: structural.choice(['both', 'second', 'first'], 'With an interface, which is negative in the second.'),
  },
  outputs: { mask: maskSocket('1 in the interior, and 0 elsewhere.') },
  build(recorder, { liquid, open, interface: between, surfaceBand, solidBand, side, fluids }) {
    const { domain } = open;
    const kernel = { module, over: domain.cells };
    let { traits } = recorder.kernel({
      ...kernel,
      entry: 'classify',
      args: {
        level_set: liquid?.kind === 'LevelSet' ? liquid.values : undefined,
        liquid_volumes: liquid?.kind === 'Volumes' ? liquid.cells : undefined,
        between: between?.values,
        open_faces: open.kind === 'FaceField' ? open.values : undefined,
        open_volumes: open.kind === 'Volumes' ? open.cells : undefined,
      },
      write: { traits: 'u32' },
    });
    const bands = { surface_band: surfaceBand.value, solid_band: solidBand.value };
    for (let axis = 0; axis < domain.dim; axis++) {
      const args = { ...bands, given: traits, axis: constant(axis) };
      ({ traits } = recorder.kernel({ ...kernel, entry: 'erode', args, write: { traits: 'u32' } }));
    }
    const wanted = between ? { both: 'both', second: 'inside', first: 'outside' }[fluids] : side;
    const args = { given: traits, inside: wanted !== 'outside', outside: wanted !== 'inside' };
    const { mask } = recorder.kernel({ ...kernel, entry: 'choose', args, write: { mask: 'f32' } });
    return { mask: fieldOf('CellField', domain, mask, '1') };
  },
});
