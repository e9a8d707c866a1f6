import type { Dim } from '../../src/data/data.ts';
import { DomainWire } from '../../src/data/domain.ts';
import { FORMS } from '../../src/data/solids.ts';
import { InputError } from '../../src/errors.ts';
import { defineNode, socket, structural } from '../../src/eval/node.ts';
import { elasticBody, materialInput } from './body.ts';
import { addScaled, apart, boundaryOf, inner, minus, type Point } from './geometry.ts';
import { type Element, type Layout, layOut, splitBox } from './layout.ts';
import { elasticOutput, motionParams } from './sockets.ts';

const NONE = [0, 0, 0];
const MOST_ALONG_SIDE = { 2: 500, 3: 48 };

function elementOn(dim: Dim, points: readonly Point[], corners: number[], thickness: number): Element {
  const [a, b, c] = corners.map((vertex) => points[vertex]);
  const base = apart(a, b);
  if (dim === 2)
    return { corners, inverse: [[1 / base, 0, 0], NONE, NONE], volume: base * thickness, form: FORMS.string };
  // Laid flat, with its first edge along x.
  const foot = inner(minus(c, a), minus(b, a)) / base;
  const height = Math.sqrt(apart(a, c) ** 2 - foot ** 2);
  const inverse = [[1 / base, 0, 0], [-foot / (base * height), 1 / height, 0], NONE];
  return { corners, inverse, volume: (thickness * base * height) / 2, form: FORMS.membrane };
}

/** The surface of a cube, blown up so that its rows span equal angles. */
function layOutBalloon(dim: Dim, centre: Point, radius: number, count: number, thickness: number): Layout {
  const cube = splitBox(dim, NONE, Array(3).fill(Math.PI / 2), Array(3).fill(count));
  const sides = boundaryOf(cube.cells, dim);
  const numbers = new Map([...new Set(sides.flat())].map((vertex, number) => [vertex, number]));
  const points = [...numbers.keys()].map((vertex) => {
    const out = cube.points[vertex].map(Math.tan);
    return addScaled(centre, radius / Math.hypot(...out), out);
  });
  const faces = sides.map((corners) => corners.map((vertex) => numbers.get(vertex) as number));
  const elements = faces.map((corners) => elementOn(dim, points, corners, thickness));
  return layOut(dim, points, elements, faces, thickness / 2);
}

export default defineNode({
  type: 'mesh-balloon',
  label: 'Mesh Balloon',
  keywords: 'membrane shell ring sphere closed cloth fem',
  help: 'A closed membrane in the shape of a sphere, or in 2D a ring of string. It resists stretching, and not bending.',
  inputs: { domain: socket(DomainWire, 'Gives the dimension.'), material: materialInput },
  params: {
    centre: structural.vector([0.5, 0.5, 0.5], 'Its middle.', { unit: 'm' }),
    radius: structural.number(0.2, 'When it is slack.', { unit: 'm', above: 0 }),
    spacing: structural.number(0, 'Between its vertices. At 0, a cell.', { unit: 'm', min: 0 }),
    thickness: structural.number(0.005, 'It sets the mass and the stiffness, and contact keeps it clear.', {
      unit: 'm',
      above: 0,
    }),
    ...motionParams,
  },
  outputs: elasticOutput('One body.'),
  build(recorder, { domain: { dim, dx }, centre, radius, spacing, thickness, ...values }) {
    const quarter = (Math.PI / 2) * radius;
    const count = Math.max(2, Math.round(quarter / (spacing || dx)));
    if (count > MOST_ALONG_SIDE[dim]) {
      const least = (quarter / MOST_ALONG_SIDE[dim]).toPrecision(2);
      throw new InputError(`it would have ${4 * count} vertices round its middle. Raise "spacing" above ${least} m.`);
    }
    const middle = centre.map((value, axis) => (axis < dim ? value : 0));
    const key = JSON.stringify(['balloon', dim, middle, radius, count, thickness]);
    const layout = recorder.host.task(key, () => layOutBalloon(dim, middle, radius, count, thickness));
    return elasticBody(recorder, dim, layout, quarter / count, values);
  },
});
