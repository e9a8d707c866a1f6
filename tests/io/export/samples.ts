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
