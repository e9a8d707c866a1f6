import { floats } from '../../src/data/code.ts';
import { type Data, type Dim, type ElementType, lattice, vectorType } from '../../src/data/data.ts';
import { type RigidBodies, RigidBodiesWire } from '../../src/data/solids.ts';
import { defineNode, optional, socket, structural } from '../../src/eval/node.ts';
import { type Fetched, fetched } from '../../src/eval/record/fetch.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import { densityParam } from '../materials/material.ts';
import { query } from '../shapes/shape.ts';
import { apart, boundaryOf, minus, planesOf, surfaceRows } from '../solids/geometry.ts';
import { splitBox } from '../solids/layout.ts';
import { fillingInputs, type Grid, type Sampled, sampleShape, tooThin } from '../solids/samples.ts';
import { motionParams, sharedDim } from '../solids/sockets.ts';
import { rowsIn, stacked, stackedTables, uploadRows } from '../solids/tables.ts';
import { type Contour, joinCells, massProperties } from './contour.ts';

const ALONG = 12;

function tablesOf(dim: Dim, contour: Contour, { origin, step, shape, values }: Omit<Grid, 'key'>) {
  const { volume, centre, gyration, mobility } = massProperties(dim, contour);
  const { points, faces, facets } = contour;
  return {
    centre: Float32Array.from(centre),
    upright: Float32Array.of(0, 0, 0, 1),
    volume: Float32Array.of(volume),
    gyration: Float32Array.from(gyration.flat()),
    mobility: Float32Array.from(mobility.flat()),
    reach: Float32Array.of(points.reduce((most, point) => Math.max(most, apart(point, centre)), 0)),
    gridOrigin: Float32Array.of(...minus(origin, centre), step),
    gridShape: Float32Array.of(...shape, 0),
    distance: values,
    points: planesOf(
      points.map((point) => minus(point, centre)),
      3,
    ),
    faces: planesOf(surfaceRows(points, faces), 3),
    facets: planesOf(
      facets.map((point) => [...minus(point, centre), 0]),
      4,
    ),
  };
}

function contoured(recorder: Recorder, dim: Dim, { code, grid, spacing }: Sampled): ReturnType<typeof tablesOf> {
  const shape = grid.shape.map((count) => (count + 1) / 2);
  const over = lattice(dim, shape);
  const place = { origin: floats(...grid.origin.slice(0, dim)), spacing };
  const { distance } = recorder.kernel({
    module: 'shapes/query',
    entry: 'sample',
    over,
    args: { shape: code, ...place },
    write: { distance: 'f32' },
  });
  const args = { shape: query({ code }), distances: distance, ...place };
  const cells = fetched(
    recorder,
    recorder.kernel({ module: 'rigid/contour', over, args, write: { result: 'vec4f' } }).result,
  ) as Fetched;
  return recorder.host.task(`${cells.key} contour`, () => {
    const contour = joinCells(dim, shape, cells.planes);
    if (contour.faces.length === 0) throw tooThin(spacing);
    return tablesOf(dim, contour, grid);
  });
}

/** For a check with no GPU. */
function standIn(dim: Dim): ReturnType<typeof tablesOf> {
  const { points, cells } = splitBox(dim, [0, 0, 0], [1, 1, 1], [1, 1, 1]);
  const grid = { origin: [0, 0, 0], step: 1, shape: [1, 1, 1], values: [0] };
  return tablesOf(dim, { points, faces: boundaryOf(cells, dim), facets: points.slice(0, 3) }, grid);
}

function joined(recorder: Recorder, a: RigidBodies, b: RigidBodies): RigidBodies {
  const count = rowsIn(a.bodies.mass);
  return {
    kind: 'RigidBodies',
    dim: sharedDim(a, b),
    bodies: stackedTables(recorder, a.bodies, b.bodies, { gridShape: [0, 0, 0, rowsIn(a.distance)] }),
    points: stackedTables(recorder, a.points, b.points, { body: [count] }),
    surface: stackedTables(recorder, a.surface, b.surface, { corners: Array(3).fill(rowsIn(a.points.body)) }),
    distance: stacked(recorder, a.distance, b.distance),
    facets: stacked(recorder, a.facets, b.facets, [0, 0, 0, count]),
    spacing: Math.min(a.spacing, b.spacing),
  };
}

export default defineNode({
  type: 'make-rigid',
  label: 'Make Rigid',
  keywords: 'rigid body solid float',
  help: 'Makes a shape or a closed mesh one rigid body, with its mass, centre, inertia and surface. Sharp edges stay sharp.',
  equation: String.raw`m = \rho V, \quad I_0 = \rho \int (\|r\|^2 I - r r^T) \, dV`,
  citation: 'Ju, Losasso, Schaefer and Warren, Dual Contouring of Hermite Data, 2002',
  inputs: { ...fillingInputs, others: optional(RigidBodiesWire, 'More bodies, which come before this one.') },
  params: {
    density: densityParam,
    spacing: structural.number(
      0,
      `Between the points of its surface. At 0, ${ALONG} fit along it, or more if it is thin.`,
      { unit: 'm', min: 0 },
    ),
    ...motionParams,
  },
  outputs: { rigid: socket(RigidBodiesWire, 'The others, and then this body.') },
  build(recorder, values) {
    const {
      domain: { dim, dx },
      others,
      density,
      velocity,
      spin,
    } = values;
    const sampled = sampleShape(recorder, values, ALONG);
    const tables = sampled
      ? contoured(recorder, dim, sampled)
      : recorder.host.task(`rigid stand-in ${dim}`, () => standIn(dim));
    const upload = (type: ElementType, name: keyof typeof tables): Data =>
      uploadRows(recorder, dim, type, tables[name]);
    const [volume, position] = [upload('f32', 'volume'), upload('vec3f', 'points')];
    const mass = recorder.compute('f32', 'density * volume', { density: density.value, volume });
    const inertia = recorder.compute('mat3x3f', 'mass * gyration', { mass, gyration: upload('mat3x3f', 'gyration') });
    const none = (): Data => recorder.zeros('vec3f', volume.set);
    const body: RigidBodies = {
      kind: 'RigidBodies',
      dim,
      bodies: {
        centre: upload('vec3f', 'centre'),
        orientation: upload('vec4f', 'upright'),
        momentum: recorder.compute('vec3f', 'mass * package::lib::space::planar(velocity)', {
          mass,
          velocity: velocity.value,
        }),
        angularMomentum: recorder.compute('vec3f', `inertia * ${dim === 3 ? 'spin' : 'vec3f(0.0, 0.0, spin.z)'}`, {
          inertia,
          spin: spin.value,
        }),
        mass,
        volume,
        inertia,
        mobility: upload('mat3x3f', 'mobility'),
        force: none(),
        torque: none(),
        fluidForce: none(),
        fluidTorque: none(),
        reach: upload('f32', 'reach'),
        gridOrigin: upload('vec4f', 'gridOrigin'),
        gridShape: upload('vec4f', 'gridShape'),
      },
      points: {
        position,
        body: recorder.zeros('f32', position.set),
        support: recorder.zeros(vectorType(dim), position.set),
      },
      surface: { corners: upload('vec3f', 'faces') },
      distance: upload('f32', 'distance'),
      facets: upload('vec4f', 'facets'),
      spacing: sampled?.spacing ?? dx,
    };
    return { rigid: others ? joined(recorder, others, body) : body };
  },
});
