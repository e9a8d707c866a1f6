import type { Dim } from '../../src/data/data.ts';
import { DomainWire } from '../../src/data/domain.ts';
import { FORMS } from '../../src/data/solids.ts';
import { InputError } from '../../src/errors.ts';
import { defineNode, socket, structural } from '../../src/eval/node.ts';
import { elasticBody, materialInput } from './body.ts';
import { addScaled, cross, determinant, eachSite, edgesOf, inner, inverted, type Point } from './geometry.ts';
import { checkCounts, type Element, type Layout, layOut } from './layout.ts';
import { elasticOutput, motionParams } from './sockets.ts';

const NONE = [0, 0, 0];

interface Sheet {
  readonly start: Point;
  /** From each vertex to the next. A string has one of these, and a cloth two at a right angle. */
  readonly steps: readonly Point[];
  readonly counts: readonly number[];
  readonly thickness: number;
  readonly bending: number;
}

function layOutSheet(dim: Dim, { start, steps, counts: [nu, nv = 0], thickness, bending }: Sheet): Layout {
  const [du, dv = thickness ** (dim - 2)] = steps.map((step) => Math.hypot(...step));
  const volume = du * dv * thickness;
  const [points, flat, elements, faces]: [Point[], Point[], Element[], number[][]] = [[], [], [], []];
  eachSite([nu + 1, nv + 1, 1], ([u, v]) => {
    points.push(addScaled(addScaled(start, u, steps[0]), v, steps[1] ?? NONE));
    flat.push([u * du, v * dv, 0]);
  });
  // A second difference of the positions, which is the curvature since the sheet is flat at rest.
  const hinge = (corners: number[], weights: Point, share: number): void => {
    const moment = (bending * share * volume * thickness ** 2) / 12;
    if (moment > 0) elements.push({ corners, inverse: [weights, NONE, NONE], volume: moment, form: FORMS.hinge });
  };
  eachSite([nu + 1, nv + 1, 1], ([u, v], at) => {
    const above = at + nu + 1;
    if (u < nu && nv === 0) {
      faces.push([at, at + 1]);
      elements.push({ corners: [at, at + 1], inverse: [[1 / du, 0, 0], NONE, NONE], volume, form: FORMS.string });
    }
    if (u < nu && v < nv) {
      const halves =
        (u + v) % 2
          ? [
              [at, at + 1, above],
              [at + 1, above + 1, above],
            ]
          : [
              [at, at + 1, above + 1],
              [at, above + 1, above],
            ];
      for (const corners of halves) {
        const edges = edgesOf(flat, corners);
        const [first, second] = inverted(edges);
        faces.push(corners);
        elements.push({
          corners,
          inverse: [first, second, NONE],
          volume: (thickness * determinant(edges)) / 2,
          form: FORMS.membrane,
        });
      }
      hinge([at, at + 1, above, above + 1], addScaled(NONE, 1 / (du * dv), [-1, -1, 1]), 2);
    }
    if (u > 0 && u < nu) hinge([at, at - 1, at + 1], [du ** -2, du ** -2, 0], nv && v % nv === 0 ? 0.5 : 1);
    if (v > 0 && v < nv) hinge([at, at - nu - 1, above], [dv ** -2, dv ** -2, 0], u % nu === 0 ? 0.5 : 1);
  });
  return layOut(dim, points, elements, faces, thickness / 2);
}

export default defineNode({
  type: 'mesh-sheet',
  label: 'Mesh Sheet',
  keywords: 'cloth string rope membrane shell fem',
  help: 'A rectangle of cloth, or a string. In 2D it is always a string.',
  equation: String.raw`\text{string: } E A L_0 \, (L / L_0 - 1)^2 / 2
    \text{cloth: } h A_0 \, \psi(\sigma_1, \sigma_2)
    \text{bending: } \frac{b E h^2}{24} \int \|\nabla^2 x\|^2 \, dV`,
  inputs: { domain: socket(DomainWire, 'Gives the dimension.'), material: materialInput },
  params: {
    centre: structural.vector([0.5, 0.5, 0.5], 'Its middle.', { unit: 'm' }),
    along: structural.vector([0.6, 0, 0], 'One side.', { unit: 'm' }),
    across: structural.vector(
      [0, 0, 0.6],
      'The other side, at a right angle. Zero makes a string, of square section.',
      { unit: 'm' },
    ),
    counts: structural.vector([16, 16, 0], 'Elements along and across.', { min: 0 }),
    thickness: structural.number(0.005, 'It sets the mass and the stiffness, and contact keeps it clear.', {
      unit: 'm',
      above: 0,
    }),
    bending: structural.number(1, 'Its stiffness in bending, over that of a plate of this thickness. 0 for none.', {
      min: 0,
    }),
    ...motionParams,
  },
  outputs: elasticOutput('One body.'),
  build(recorder, { domain: { dim }, centre, along, across, counts: given, thickness, bending, ...values }) {
    const flatten = (point: Point): Point => point.map((value, axis) => (axis < dim ? value : 0));
    const sides = dim === 3 && inner(across, across) > 0 ? [along, across] : [flatten(along)];
    const counts = given.slice(0, sides.length);
    checkCounts(counts, 5);
    const steps = sides.map((side, k) => addScaled(NONE, 1 / counts[k], side));
    const spacing = Math.min(...steps.map((step) => Math.hypot(...step)));
    if (!(spacing > 0))
      throw new InputError('parameter "along" has no length. Give it the direction and length of a side.');
    if (sides.length === 2 && Math.abs(inner(along, across)) > 1e-3 * Math.hypot(...cross(along, across)))
      throw new InputError('parameters "along" and "across" must be at a right angle.');
    const start = sides.reduce((corner, side) => addScaled(corner, -0.5, side), flatten(centre));
    const sheet = { start, steps, counts, thickness, bending };
    const layout = recorder.host.task(JSON.stringify(['sheet', dim, sheet]), () => layOutSheet(dim, sheet));
    return elasticBody(recorder, dim, layout, spacing, values);
  },
});
