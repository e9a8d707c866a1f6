import { own, uint } from '../../src/data/code.ts';
import { ParticlesWire } from '../../src/data/particles.ts';
import { defineNode, optional } from '../../src/eval/node.ts';
import { reserve } from '../../src/eval/record/reports.ts';
import { numberAttribute, numberAttributeIfAny } from '../particles/attributes.ts';
import { listByRegion, sumPieces } from '../regions/lists.ts';
import { REGIONS_PAPER } from '../regions/regions.ts';
import { commonRegions, RegionValuesWire, volumesSocket } from './region-values.ts';
import { labelsUpToParticles, stampParam, volumeName, wallsInput } from './stamps.ts';

const module = 'bubbles/track';
const FIRST_NODES = 128;

export default defineNode({
  type: 'track-regions',
  label: 'Track Regions',
  keywords: 'bubbles split merge void rest volume',
  help: 'Hands rest volumes from the last step to the new regions, through moves, splits and merges. A region beside no stamped particle is a void, and gets none.',
  equation: String.raw`V_i^0 = V_i \, \frac{\sum_{j \in G} V_j^0}{\sum_{k \in G} V_k}
    G = \text{the old and new regions that particles link to } i`,
  citation: REGIONS_PAPER,
  inputs: {
    particles: optional(ParticlesWire, 'Unwired, or until they are first stamped, the volumes pass unchanged.'),
    volumes: volumesSocket('From Region Volumes.'),
    ambient: optional(RegionValuesWire, 'From Ambient Air. What joins it, or parts from it, keeps its volume.', {
      unit: '1',
    }),
    open: wallsInput,
  },
  params: { name: stampParam },
  outputs: { rest: volumesSocket('The volume that each region should have.') },
  build(recorder, { particles, volumes, ambient, open, name }) {
    const regions = commonRegions({ volumes, ambient });
    const stamp = particles && numberAttributeIfAny(particles, name);
    if (!particles || !stamp) return { rest: volumes };
    const { domain } = regions;
    const rows = recorder.growingRows('old and new regions', FIRST_NODES, domain.dim);
    const { parents, inherited, stamped } = recorder.kernel({
      module,
      entry: 'link',
      over: particles,
      args: {
        domain: domain.code,
        label: labelsUpToParticles(recorder, regions, particles, open),
        open: open?.values,
        nodes: uint(rows.capacity),
        stamp: own(stamp),
        stamped_volume: own(numberAttribute(particles, volumeName(name))),
        position: own(particles.attributes.position),
      },
      atomic: {
        parents: recorder.compute('u32', 'index', { fresh: regions.count }, rows),
        inherited: recorder.zeros('u32', rows, regions.count),
      },
      reduce: { stamped: ['u32', 'max'] },
    });
    const needed = recorder.compute('u32', '2u * max(count, max(stamped, 1u) - 1u)', { stamped, count: regions.count });
    const graph = { rows, count: reserve(recorder, rows, needed) };
    const roots = recorder.kernel({
      module,
      entry: 'find_root',
      over: graph,
      args: { parents },
      write: { region: 'u32', item: 'u32' },
    });
    const lists = listByRegion(recorder, graph, graph, roots);
    const { totals } = recorder.kernel({
      module,
      entry: 'sum_piece',
      over: lists.pieces,
      args: { piece: lists.code, inherited, count: regions.count, volumes: volumes.values, ambient: ambient?.values },
      write: { totals: 'vec3f' },
    });
    const { rest } = recorder.kernel({
      module,
      entry: 'share_out',
      over: regions.rows,
      args: {
        stamped,
        nodes: graph.count,
        roots: roots.region,
        totals: sumPieces(recorder, lists, totals),
        volume: own(volumes.values),
      },
      write: { rest: 'f32' },
    });
    return { rest: { ...volumes, values: rest } };
  },
});
