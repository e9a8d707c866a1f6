import { DomainWire } from '../../src/data/domain.ts';
import { CellFieldWire, fieldOf, LevelSetWire } from '../../src/data/fields.ts';
import { defineNode, live, socket } from '../../src/eval/node.ts';
import { checkDim } from '../particles/bins.ts';
import { checkPlan, POWER_PAPER, planInputs, tilesOf } from './transport.ts';

const module = 'power/cells';

export default defineNode({
  type: 'power-cells',
  label: 'Power Cells',
  keywords: 'bubbles foam voronoi diagram surface',
  help: "Each particle's own region, to show bubbles: a point belongs to the particle that sends most volume there.",
  equation: String.raw`\text{owner}(x) = \arg\max_p s_p K_p(x)`,
  citation: POWER_PAPER,
  inputs: { ...planInputs, domain: socket(DomainWire, 'The cells to draw on, of any size.') },
  params: {
    wall: live.number(0.5, 'The gap between neighbours, in transport cells.', { min: 0 }),
    swell: live.number(1.2, "Towards the air a cell ends at this many of its particle's radii.", { min: 1, max: 1.6 }),
  },
  outputs: {
    owner: socket(CellFieldWire, "The particle's id, or -1 in the air.", { unit: '1' }),
    surface: socket(LevelSetWire, 'Negative inside a bubble.', { unit: 'm' }),
  },
  build(recorder, { kernel, scalings, domain, wall, swell }) {
    checkPlan({ kernel, scalings });
    const { particles, grid, gaussians, cover, air } = kernel;
    checkDim(particles, domain);
    const { slots } = recorder.kernel({
      module,
      entry: 'list_tile',
      over: cover,
      args: { cover: cover.code },
      scatter: { slots: recorder.zeros('u32', tilesOf(grid), cover.count) },
    });
    const { owner, distance } = recorder.kernel({
      module,
      over: domain.cells,
      args: {
        domain: domain.code,
        grid: grid.code,
        cover: cover.code,
        gaussians,
        slots,
        of_particles: scalings.ofParticles,
        id: particles.attributes.id,
        full: !air,
        wall: wall.value,
        swell: swell.value,
      },
      write: { owner: 'f32', distance: 'f32' },
    });
    return { owner: fieldOf('CellField', domain, owner, '1'), surface: fieldOf('LevelSet', domain, distance, 'm') };
  },
});
