import { type Args, Code, own } from '../../src/data/code.ts';
import type { Data } from '../../src/data/data.ts';
import type { Domain } from '../../src/data/domain.ts';
import type { CellField, LevelSet } from '../../src/data/fields.ts';
import type { SolidMesh } from '../../src/data/solids.ts';
import { InputError } from '../../src/errors.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import { positionsOf } from '../solids/body.ts';
import { sharedDim } from '../solids/sockets.ts';
import { rowsIn } from '../solids/tables.ts';
import { checkFilled } from './thesis.ts';

export const SURFACE_MODULE = 'crowd/surface';
const MOST_FACETS = 2 ** 22;

/** Arguments by which a cell near the surface finds its nearest facet: see kernels/crowd/surface.wesl. */
export function nearestFacets(recorder: Recorder, mesh: SolidMesh, domain: Domain): Args & { positions: Data } {
  sharedDim(mesh, domain);
  checkFilled(mesh);
  domain.refusePeriodic();
  const facets = mesh.surface.corners;
  if (rowsIn(facets) > MOST_FACETS)
    throw new InputError(`its bodies have over ${MOST_FACETS} facets. Use fewer, or mesh them more coarsely.`);
  const positions = positionsOf(recorder, mesh);
  const args = { domain: domain.code, positions };
  const { offers } = recorder.shared(`nearest facets in ${domain.description}`, [positions], () =>
    recorder.kernel({
      module: SURFACE_MODULE,
      entry: 'offer',
      over: facets.set,
      args: { ...args, corners: own(facets) },
      atomic: { offers: recorder.zeros('u32', domain.cells, positions) },
    }),
  );
  return { ...args, facets, offers: own(offers) };
}

/** kernels/crowd/level_set.wesl. */
export const contourOf = ({ domain, values }: LevelSet, flow?: CellField): Code =>
  new Code('crowd/level_set', { domain: domain.code, phi: values, flow: flow && vectorsOf(flow) });

export function vectorsOf({ values, domain }: CellField): Data {
  if (values.type !== `vec${domain.dim}f`)
    throw new InputError('input "velocity" must hold a vector in each cell. Wire it from Extend From Interface.');
  return values;
}
