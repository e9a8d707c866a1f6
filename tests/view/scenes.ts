// Builders of synthetic scenes, and readers of pictures.

export const FRONT = { azimuth: 0, elevation: 0, zoom: 1, fieldOfView: 30 };

/** Rows of equal length become planes, with slack between them as the solver's have. */
export function planes(device, rows) {
  const stride = rows[0].length + 3;
  const data = new Float32Array(stride * rows.length).fill(1e6);
  for (const [component, row] of rows.entries()) data.set(row, component * stride);
  const usage = GPUBufferUsage.STORAGE | GPUBufferUsage.COPY_DST | GPUBufferUsage.COPY_SRC;
  const buffer = device.createBuffer({ size: data.byteLength, usage });
  device.queue.writeBuffer(buffer, 0, data);
  return { buffer, stride, components: rows.length };
}

/** Items, each a number or a vector, as planes. */
export function items(device, list) {
  const vectors = list.map((item) => [item].flat());
  return planes(
    device,
    vectors[0].map((_, component) => vectors.map((vector) => vector[component])),
  );
}

export function volume(device, shape, origin, spacing, valueAt) {
  const values = [];
  for (let k = 0; k < shape[2]; k++) {
    for (let j = 0; j < shape[1]; j++) {
      for (let i = 0; i < shape[0]; i++) {
        values.push(valueAt(origin[0] + i * spacing, origin[1] + j * spacing, origin[2] + k * spacing));
      }
    }
  }
  return { values: items(device, values), shape, origin, spacing };
}

export function atCells(device, cells, spacing, valueAt) {
  return volume(device, cells, [spacing / 2, spacing / 2, cells[2] > 1 ? spacing / 2 : 0], spacing, valueAt);
}

export function atNodes(device, cells, spacing, valueAt) {
  const shape = cells.map((count) => (count > 1 ? count + 1 : 1));
  return volume(device, shape, [0, 0, 0], spacing, valueAt);
}

/** Clamped two cells from the surface, as the solver's is. */
export function levelSet(device, cells, spacing, distanceAt) {
  return atCells(device, cells, spacing, (x, y, z) =>
    Math.max(-2 * spacing, Math.min(2 * spacing, distanceAt(x, y, z))),
  );
}

export const ball = (centre, radius) => (x, y, z) => Math.hypot(x - centre[0], y - centre[1], z - centre[2]) - radius;

export function readPicture(bytes, width) {
  const at = (x, y) => [...bytes.subarray(4 * (Math.floor(y) * width + Math.floor(x))).subarray(0, 3)];
  /** The number, centroid and bounds of the pixels that pass `test`. */
  const find = (test) => {
    const found = { count: 0, x: 0, y: 0, left: Infinity, right: -Infinity, top: Infinity, bottom: -Infinity };
    for (let i = 0; i < bytes.length / 4; i++) {
      if (!test(bytes[4 * i], bytes[4 * i + 1], bytes[4 * i + 2])) continue;
      const [x, y] = [(i % width) + 0.5, Math.floor(i / width) + 0.5];
      found.count++;
      found.x += (x - found.x) / found.count;
      found.y += (y - found.y) / found.count;
      found.left = Math.min(found.left, x);
      found.right = Math.max(found.right, x);
      found.top = Math.min(found.top, y);
      found.bottom = Math.max(found.bottom, y);
    }
    return found;
  };
  return { bytes, at, find };
}
