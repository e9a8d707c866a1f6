import { own } from '../../src/data/code.ts';
import { DomainWire } from '../../src/data/domain.ts';
import { fieldOf, LevelSetWire } from '../../src/data/fields.ts';
import { defineNode, socket } from '../../src/eval/node.ts';
import { checked } from '../../src/eval/record/reports.ts';
import { elasticInput } from '../solids/sockets.ts';
import { nearestFacets, SURFACE_MODULE } from './surface.ts';
import { bandParam, CROWD_THESIS } from './thesis.ts';

export default defineNode({
  type: 'solids-to-level-set',
  label: 'Solids To Level Set',
  keywords: 'rebuild rasterise signed distance bodies',
  help: 'One level set for all filled bodies. It is their exact distance beside the surface, and has only the right sign elsewhere: follow it with Extend From Interface.',
  citation: CROWD_THESIS,
  inputs: { elastic: elasticInput, domain: socket(DomainWire, 'Where.') },
  params: { band: bandParam },
  outputs: { levelSet: socket(LevelSetWire, 'Negative inside.', { unit: 'm' }) },
  build(recorder, { elastic, domain, band }) {
    const near = nearestFacets(recorder, elastic, domain);
    const { corners } = elastic.elements;
    const { inside } = recorder.kernel({
      module: SURFACE_MODULE,
      entry: 'fill',
      over: corners.set,
      args: { domain: domain.code, positions: near.positions, corners: own(corners) },
      atomic: { inside: recorder.zeros('u32', domain.cells, near.positions) },
    });
    const args = { ...near, inside: own(inside), band };
    const { phi } = recorder.kernel({
      module: SURFACE_MODULE,
      entry: 'level_set',
      over: domain.cells,
      args,
      write: { phi: 'f32' },
    });
    const { lost } = recorder.kernel({
      module: SURFACE_MODULE,
      entry: 'find_lost',
      over: near.positions.set,
      args: { domain: domain.code, positions: near.positions, filled: inside },
      reduce: { lost: ['u32', 'sum'] },
    });
    const watched = checked(recorder, phi, {
      when: 'lost > 0u',
      args: { lost },
      values: ['lost'],
      severity: 'warning',
      message: ([count]) =>
        `${count} vertices lie in parts too thin for the grid, which the fluid and other bodies do not feel. Make the bodies 3 cells thick, or raise the resolution.`,
    });
    return { levelSet: fieldOf('LevelSet', domain, watched, 'm') };
  },
});
