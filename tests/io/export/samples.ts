// Items with known values, for the read-back tests and for the real consumers.

export const sequence = { stem: 'shot', fps: 25, startFrame: 1001, scale: 1, up: 'y' };

export const planesOf = (rows, width, Type = Float32Array) =>
  Array.from({ length: width }, (_, component) => Type.from(rows, (row) => row[component]));

export const rowsOf = (planes) => Array.from(planes[0], (_, row) => planes.map((plane) => plane[row]));

export const attributeOf = (item, name) => (item.attributes ?? item.fields).find((each) => each.name === name);

/** An octahedron with unequal axes, which moves along x by 0.5 a frame. */
export function ball(frame = 0) {
  const normals = [0, 1, 2].flatMap((axis) => [1, -1].map((sign) => [0, 1, 2].map((k) => (k === axis ? sign : 0))));
  const points = normals.map(([x, y, z]) => [1 + frame / 2 + 0.5 * x, 2 + 0.25 * y, 3 + 0.1 * z]);
  const velocities = points.map((_, vertex) => [12.5, vertex / 8, -1]);
  return {
    kind: 'mesh',
    count: 6,
    position: planesOf(points, 3),
    triangles: Uint32Array.of(0, 2, 4, 2, 1, 4, 1, 3, 4, 3, 0, 4, 2, 0, 5, 1, 2, 5, 3, 1, 5, 0, 3, 5),
    attributes: [
      { name: 'normal', planes: planesOf(normals, 3), isVector: true },
      { name: 'velocity', planes: planesOf(velocities, 3), isVector: true, isLength: true },
    ],
  };
}

export function spray(count = 300) {
  const column = (at, Type = Float32Array) => Type.from({ length: count }, (_, point) => at(point));
  return {
    kind: 'points',
    count,
    position: [column((p) => p / 7), column((p) => 2 + Math.sin(p)), column((p) => -1e-3 * (p + 1))],
    attributes: [
      { name: 'velocity', planes: [1, 2, -3].map((k) => column((p) => k + p / 3)), isVector: true, isLength: true },
      { name: 'volume', planes: [column(() => 8e-6)] },
      { name: 'id', planes: [column((p) => 1000 + 3 * p, Uint32Array)] },
      { name: 'kind', planes: [column((p) => (p % 3) - 1, Int32Array)] },
    ],
  };
}

export function emptied(item) {
  const none = (planes) => planes.map((plane) => plane.subarray(0, 0));
  const attributes = item.attributes.map((attribute) => ({ ...attribute, planes: none(attribute.planes) }));
  const faces = item.kind === 'mesh' && { triangles: new Uint32Array() };
  return { ...item, count: 0, position: none(item.position), attributes, ...faces };
}

/** Each field has a function `at`, from a place to its components. */
export function gridOf(shape, origin, spacing, fields) {
  const [nx, ny, nz] = shape;
  const places = Array.from({ length: nx * ny * nz }, (_, n) =>
    [n % nx, Math.floor(n / nx) % ny, Math.floor(n / nx / ny)].map((index, axis) => origin[axis] + spacing * index),
  );
  const sampled = ({ at, Type, ...field }) => ({ ...field, planes: planesOf(places.map(at), at(origin).length, Type) });
  return { kind: 'grid', shape, origin, spacing, fields: fields.map(sampled) };
}

export const ODD_STEM = "мёд & l'eau @1 100%";
export const ODD_NAMES = [
  'a "b" <c> & \'d\'',
  'a\nb\\',
  '温度',
  '密度',
  '',
  '1st',
  'end_header',
  'position',
  'x',
  'indices',
  'x[0]',
];

/** The nth has the value n + 1 everywhere, and the last has nine components. */
export function oddAttributes(count) {
  const plane = (value) => new Float32Array(count).fill(value);
  const stress = { name: 'stress', planes: Array.from({ length: 9 }, (_, component) => plane(100 + component)) };
  return [...ODD_NAMES.map((name, index) => ({ name, planes: [plane(index + 1)] })), stress];
}

export const oddSpray = () => ({ ...spray(5), attributes: oddAttributes(5) });

export const GLOBE = { centre: [2.1, 3.05, 4.2], radius: 0.8 };
export const toGlobe = (point) => Math.hypot(...point.map((x, axis) => x - GLOBE.centre[axis])) - GLOBE.radius;

/** A ball as a level set and as smoke, with a wind in part of the grid. */
export const globe = (spacing = 0.125) =>
  gridOf(
    [2.375, 2.25, 2.625].map((side) => Math.round(side / spacing)),
    [1, 2, 3],
    spacing,
    [
      { name: 'surface', isLevelSet: true, at: (point) => [toGlobe(point)] },
      { name: 'density', at: (point) => [Math.max(0, -toGlobe(point))] },
      { name: 'velocity', isVector: true, isLength: true, at: ([x, y, z]) => (y < 3 ? [0, y, x - z] : [0, 0, 0]) },
    ],
  );

/** Liquid that fills a box from the origin up to `depth`. */
export const pool = (shape, spacing, depth) =>
  gridOf(shape, [spacing / 2, spacing / 2, spacing / 2], spacing, [
    { name: 'surface', isLevelSet: true, at: ([, y]) => [y - depth] },
  ]);

/** It is not symmetric, its last row is empty, and (1, 2, 3, 0) solves it. */
export const system = () => ({
  kind: 'system',
  rows: Uint32Array.of(0, 0, 1, 2, 2),
  columns: Uint32Array.of(0, 1, 1, 0, 2),
  values: Float32Array.of(4, -1, 1e-7, 0.5, 3e10),
  rhs: Float32Array.of(2, 2e-7, 9e10, 0),
  blocks: [
    { name: 'pressure', count: 3 },
    { name: 'тело\n1 1 1', count: 1 },
  ],
});

export function emptySystem() {
  const [indices, values] = [new Uint32Array(), new Float32Array()];
  return { kind: 'system', rows: indices, columns: indices, values, rhs: values, blocks: [] };
}

export const trianglesOf = ({ triangles }) =>
  Array.from({ length: triangles.length / 3 }, (_, face) => [...triangles.subarray(3 * face, 3 * face + 3)]);

/** An attribute's values, as most readers give them: numbers, or rows of components. */
export function valuesOf(item, name) {
  const { planes } = attributeOf(item, name);
  return planes.length === 1 ? [...planes[0]] : rowsOf(planes);
}
