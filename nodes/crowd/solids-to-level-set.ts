import { own } from '../../src/data/code.ts';
import { type Data, SINGLE, vectorType } from '../../src/data/data.ts';
import { type Domain, DomainWire } from '../../src/data/domain.ts';
import { fieldOf, LevelSetWire } from '../../src/data/fields.ts';
import { placeText } from '../../src/errors.ts';
import { defineNode, socket } from '../../src/eval/node.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import { type Check, checked } from '../../src/eval/record/reports.ts';
import { cellRows } from '../particles/bins.ts';
import { elasticInput } from '../solids/sockets.ts';
import { nearestFacets, SURFACE_MODULE } from './surface.ts';
import { bandParam, CROWD_THESIS } from './thesis.ts';

export default defineNode({
  type: 'solids-to-level-set',
  label: 'Solids To Level Set',
  keywords: 'rebuild rasterise signed distance bodies',
  help: 'One level set for all filled bodies. It is their exact distance beside the surface, and has only the right sign elsewhere: follow it with Extend From Interface. Bodies that start in one another are refused.',
  citation: CROWD_THESIS,
  inputs: { elastic: elasticInput, domain: socket(DomainWire, 'Where.') },
  params: { band: bandParam },
  outputs: { levelSet: socket(LevelSetWire, 'Negative inside.', { unit: 'm' }) },
  build(recorder, { elastic, domain, band }) {
    const near = nearestFacets(recorder, elastic, domain);
    const { corners } = elastic.elements;
    const empty = (): Data => recorder.zeros('u32', domain.cells, near.positions);
    const { inside, lowest } = recorder.kernel({
      module: SURFACE_MODULE,
      entry: 'fill',
      over: corners.set,
      args: { domain: domain.code, positions: near.positions, corners: own(corners), body: elastic.vertices.body },
      atomic: { inside: empty(), lowest: empty() },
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
    const apart = checked(recorder, watched, overlapAtStart(recorder, domain, inside, lowest));
    return { levelSet: fieldOf('LevelSet', domain, apart, 'm') };
  },
});

function overlapAtStart(recorder: Recorder, domain: Domain, filled: Data, lowest: Data): Check {
  const { culprit } = recorder.kernel({
    module: SURFACE_MODULE,
    entry: 'find_shared',
    over: cellRows(domain),
    args: { domain: domain.code, filled, lowest },
    reduce: { culprit: ['u32', 'min'] },
  });
  const { place } = recorder.kernel({
    module: SURFACE_MODULE,
    entry: 'locate',
    over: SINGLE,
    args: { domain: domain.code, culprit },
    write: { place: vectorType(domain.dim) },
  });
  return {
    when: 'step == 0u && culprit != 0xffffffffu',
    args: { step: recorder.clock.step, culprit, place },
    values: ['place.x', 'place.y', 'place.z'].slice(0, domain.dim),
    severity: 'error',
    message: (at) =>
      `two bodies start in one another at ${placeText(at, domain.dim)}, and one level set cannot part them. Set them 3 cells apart, as by the "pitch" of Copy Solids.`,
  };
}
