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

interface Balloon {
  readonly centre: Point;
  readonly radius: number;
  /** Squares along a quarter of the way round, and along the straight part. */
  readonly count: number;
  readonly straight: number;
  readonly holes: number;
  readonly thickness: number;
}

/** The surface of a box, blown up so that its rows span equal angles. */
function layOutBalloon(dim: Dim, { centre, radius, count, straight, holes, thickness }: Balloon): Layout {
  const angle = Math.PI / 2 / count;
  const counts = [count + straight, count, count];
  const cube = splitBox(dim, NONE, addScaled(NONE, angle, counts), counts);
  const reach = (straight * angle) / 2;
  const isHole = (corners: number[]): boolean => {
    const [x, y, z] = NONE.map((_, axis) => corners.reduce((sum, at) => sum + cube.points[at][axis], 0) / dim);
    const across = Math.abs(y) < Math.abs(z) ? y : z;
    const square = [(x + reach) / angle, across / angle + count / 2].slice(0, dim - 1).map(Math.floor);
    return Math.abs(x) < reach && square.every((index) => index % holes === holes >> 1);
  };
  const sides = boundaryOf(cube.cells, dim).filter((corners) => !(holes && isHole(corners)));
  const numbers = new Map([...new Set(sides.flat())].map((vertex, number) => [vertex, number]));
  const points = [...numbers.keys()].map((vertex) => {
    const shift = [Math.max(-reach, Math.min(reach, cube.points[vertex][0])), 0, 0];
    const out = minus(cube.points[vertex], shift).map(Math.tan);
    return addScaled(addScaled(centre, radius, shift), radius / Math.hypot(...out), out);
  });
  const faces = sides.map((corners) => corners.map((vertex) => numbers.get(vertex) as number));
  const elements = faces.map((corners) => elementOn(dim, points, corners, thickness));
  return layOut(dim, points, elements, faces, thickness / 2);
}

export default defineNode({
  type: 'mesh-balloon',
  label: 'Mesh Balloon',
  keywords: 'membrane shell ring sphere tube capsule closed cloth fem',
  help: 'A closed membrane in the shape of a sphere or a capsule, or in 2D a ring of string. It resists stretching, and not bending.',
  inputs: { domain: socket(DomainWire, 'Gives the dimension.'), material: materialInput },
  params: {
    centre: structural.vector([0.5, 0.5, 0.5], 'Its middle.', { unit: 'm' }),
    radius: structural.number(0.2, 'When it is slack.', { unit: 'm', above: 0 }),
    length: structural.number(0, 'Of a straight tube along x between its two halves, to the nearest spacing.', {
      unit: 'm',
      min: 0,
    }),
    holes: structural.int(0, 'Leaves one square of the tube open in every this many each way. 0 for none.', { min: 0 }),
    spacing: structural.number(0, 'Between its vertices. At 0, a cell.', { unit: 'm', min: 0 }),
    thickness: structural.number(0.005, 'It sets the mass and the stiffness, and contact keeps it clear.', {
      unit: 'm',
      above: 0,
    }),
    ...motionParams,
  },
  outputs: elasticOutput('One body.'),
  build(recorder, { domain: { dim, dx }, centre, radius, length, holes, spacing, thickness, ...values }) {
    const quarter = (Math.PI / 2) * radius;
    const count = Math.max(2, Math.round(quarter / (spacing || dx)));
    if (count > MOST_ALONG_SIDE[dim]) {
      const least = (quarter / MOST_ALONG_SIDE[dim]).toPrecision(2);
      throw new InputError(`it would have ${4 * count} vertices round its middle. Raise "spacing" above ${least} m.`);
    }
    const middle = centre.map((value, axis) => (axis < dim ? value : 0));
    const straight = Math.round((length * count) / quarter);
    if (straight > 8 * MOST_ALONG_SIDE[dim])
      throw new InputError(`it would have ${straight} vertices along its tube. Raise "spacing", or lower "length".`);
    if (holes === 1) throw new InputError('with "holes" at 1 nothing is left of its tube. Give 0, or 2 or more.');
    const balloon = { centre: middle, radius, count, straight, holes, thickness };
    const layout = recorder.host.task(JSON.stringify(['balloon', dim, balloon]), () => layOutBalloon(dim, balloon));
    return elasticBody(recorder, dim, layout, quarter / count, values);
  },
});
