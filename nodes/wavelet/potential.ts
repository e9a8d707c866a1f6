import { type Data, lattice } from '../../src/data/data.ts';
import { Domain } from '../../src/data/domain.ts';
import { type EdgeField, EdgeFieldWire } from '../../src/data/fields.ts';
import { socket } from '../../src/eval/node.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';

export const CURL_FLOW =
  'Chang, Partono, Azevedo and Batty, Curl-Flow: Boundary-Respecting Pointwise Incompressible Velocity Interpolation for Grid-Based Fluids, 2022';

export const potentialSocket = (help: string) => socket(EdgeFieldWire, help, { unit: 'm^2/s' });

/** A grid with a cell about each node of `domain`, and about one more layer of nodes on every side. */
export function paddedGrid({ dim, nodes, dx, origin }: Domain): Domain {
  const [x, y, z] = origin.map((start, axis) => (axis < dim ? start - 1.5 * dx : start));
  const { shape } = lattice(
    dim,
    nodes.shape.map((count) => count + 2),
  );
  return new Domain(dim, shape, dx, [x, y, z], Array(6).fill('wall'));
}

/** The potential on the cells of `paddedGrid`, so that sampling it needs no care at the sides. */
export function withGhosts(recorder: Recorder, { domain, values }: EdgeField): Data {
  return recorder.shared('potential with ghosts', [values], () => {
    const args = { domain: domain.code, q: values };
    return recorder.kernel({
      module: 'wavelet/ghosts',
      over: paddedGrid(domain).cells,
      args,
      write: { padded: values.type },
    }).padded;
  });
}
