// The springs that stand in for a mesh's elements, found on the CPU.
import type { Data } from '../../src/data/data.ts';
import { FORMS, type SolidMesh } from '../../src/data/solids.ts';
import { identityOf } from '../../src/eval/record/host.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import { planesOf } from '../solids/geometry.ts';
import { uploadRows } from '../solids/tables.ts';

/** Indices into the stiffness of kernels/meshed/springs.wesl. */
const [STRETCH, SHEAR, BENDING] = [0, 1, 2];

/** The ends and kind of each spring of one element. A hinge is a row of three vertices, or the corners of a square. */
function springsIn(corners: readonly number[], form: number): number[][] {
  const [a, b, c, d] = corners;
  if (form !== FORMS.hinge) {
    const distinct = [...new Set(corners)];
    return distinct.flatMap((from, at) => distinct.slice(at + 1).map((to) => [from, to, STRETCH]));
  }
  if (d === a) return [[b, c, BENDING]];
  return [
    [a, d, SHEAR],
    [b, c, SHEAR],
  ];
}

/** `links` lists each vertex's springs in turn, as 4 other end + kind. `spans` has its first row there, and their number. */
function linkSprings(bodies: SolidMesh['topology'], isSprung: (body: number) => boolean) {
  const links: number[] = [];
  const spans: number[][] = [];
  bodies.forEach(({ vertices, corners, forms }, body) => {
    const kinds = Array.from({ length: vertices }, () => new Map<number, number>());
    const link = (from: number, to: number, kind: number) =>
      kinds[from].set(to, Math.max(kind, kinds[from].get(to) ?? STRETCH));
    for (let element = 0; isSprung(body) && element < forms.length; element++) {
      const own = [0, 1, 2, 3].map((plane) => corners[plane * forms.length + element]);
      for (const [from, to, kind] of springsIn(own, forms[element])) {
        link(from, to, kind);
        link(to, from, kind);
      }
    }
    const first = spans.length;
    for (const ends of kinds) {
      spans.push([links.length, ends.size]);
      for (const [to, kind] of ends) links.push(4 * (first + to) + kind);
    }
  });
  return { links: Uint32Array.from(links), spans: planesOf(spans, 2) };
}

/** The same, on the GPU. */
export function springTables(
  recorder: Recorder,
  { dim, topology }: SolidMesh,
  isSprung: (body: number) => boolean,
): Record<'links' | 'spans', Data> {
  const key = `springs ${topology.map(({ corners }, body) => isSprung(body) && identityOf(corners))}`;
  const { links, spans } = recorder.host.task(key, () => linkSprings(topology, isSprung));
  return { links: uploadRows(recorder, dim, 'u32', links), spans: uploadRows(recorder, dim, 'vec2f', spans) };
}
