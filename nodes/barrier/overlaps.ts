// A barrier can keep things apart, and cannot part them. So a state that overlaps is refused, with the place.
import { type Code, own } from '../../src/data/code.ts';
import { type Data, SINGLE } from '../../src/data/data.ts';
import { FORMS, type SolidMesh } from '../../src/data/solids.ts';
import { placeText } from '../../src/errors.ts';
import { when } from '../../src/eval/record/loops.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import { checked } from '../../src/eval/record/reports.ts';
import { surfaceSearch } from '../solids/surface.ts';
import { Contacts } from './contacts.ts';
import type { PairList, Pairs } from './pairs.ts';
import { partRows } from './parts.ts';
import type { Points } from './scene.ts';

const module = 'barrier/overlaps';
const NOBODY = '0xffffffffu';
const CULPRIT = { culprit: ['u32', 'min'] } as const;
const WHO = { particles: 'a particle', vertices: "a solid's vertex" };
/** By the kinds of kernels/barrier/pair.wesl. */
const TOUCHED = [
  ['== 0.0', 'lies on or beyond a wall'],
  ['== 1.0', 'lies on or inside the collider'],
  ['>= 2.0', "lies on a solid's surface, or within a sheet's thickness"],
];

/** The same pairs, tied to the tests. */
export function withoutOverlaps(recorder: Recorder, pairs: Pairs, parts?: Code): Pairs {
  const { scene } = pairs;
  const { elastic, domain } = scene.setting;
  const tested = (points: Points): PairList => {
    const list = pairs.lists[points.side] as PairList;
    const { over, frame } = Contacts.at(recorder, pairs, points.side, scene.still);
    const values = { gap: frame.gap, traits: list.traits, corners: list.corners };
    const culprits = TOUCHED.map(([kind, fault]): [Data, string] => {
      const culprit = `select(${NOBODY}, u32(corners.x), gap <= 0.0 && traits.x ${kind})`;
      return [recorder.reduce('u32', 'min', culprit, values, over), fault];
    });
    if (elastic) culprits.push(...withinMesh(recorder, pairs, points, elastic, parts));
    const count = culprits.reduce((subject, [culprit, fault]) => {
      const source = `fn main() {
        if args::culprit() != ${NOBODY} { args::set_place(args::start(args::culprit())); }
      }`;
      const args = { culprit, start: points.start };
      const { place } = recorder.kernel({
        module: { source },
        over: SINGLE,
        args,
        write: { place: points.start.type },
      });
      return checked(recorder, subject, {
        when: `culprit != ${NOBODY}`,
        args: { culprit, place },
        values: ['place.x', 'place.y', 'place.z'].slice(0, domain.dim),
        severity: 'error',
        message: (at) =>
          `${WHO[points.side]} at ${placeText(at, domain.dim)} ${fault}. Barrier contact needs a gap there: move things apart, or take the solid's shape out of the liquid's.`,
      });
    }, list.count);
    return { ...list, count };
  };
  return { ...pairs, lists: Object.fromEntries(scene.points.map((points) => [points.side, tested(points)])) };
}

function withinMesh(
  recorder: Recorder,
  { scene }: Pairs,
  points: Points,
  mesh: SolidMesh,
  parts?: Code,
): [Data, string][] {
  const { start: positions } = scene.side('vertices') as Points;
  const isMesh = points.side === 'vertices';
  const found: [Data, string][] = [];
  if (isMesh) {
    const args = { parts, positions, tie: 1e-4 * mesh.spacing };
    const { culprit } = recorder.kernel({ module, entry: 'crossing', over: partRows(mesh), args, reduce: CULPRIT });
    found.push([culprit, 'has an edge that passes through a surface']);
  }
  if (mesh.topology.some(({ forms }) => forms[0] === FORMS.filled) && (!isMesh || mesh.bodies > 1)) {
    // This search is slow, and what is outside once can get in only through the surface.
    const isFirst = recorder.compute('u32', 'u32(step == 0u)', { step: recorder.clock.step });
    const culprit = when(recorder, isFirst, recorder.compute('u32', NOBODY, {}), () => {
      const surface = surfaceSearch(recorder, mesh, positions);
      const args = { surface, start: own(points.start), body: isMesh ? own(mesh.vertices.body) : undefined };
      return recorder.kernel({ module, entry: 'buried', over: points.over, args, reduce: CULPRIT }).culprit;
    });
    found.push([culprit, 'lies inside a solid']);
  }
  return found;
}
