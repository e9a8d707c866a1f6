/** A 4 x 4 matrix, column by column, whose last row is 0, 0, 0, 1. */
export type Affine = readonly number[];
type Point = [number, number, number];

export const IDENTITY: Affine = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];

export function multiply(a: Affine, b: Affine): Affine {
  return a.map((_, at) => {
    const row = at % 4;
    const column = at - row;
    return a[row] * b[column] + a[row + 4] * b[column + 1] + a[row + 8] * b[column + 2] + a[row + 12] * b[column + 3];
  });
}

/** Scales, turns by a quaternion of any length, and then moves. */
export function compose(shift: readonly number[], turn: readonly number[], scale: readonly number[]): Affine {
  const [x, y, z, w] = turn;
  const k = 2 / (x * x + y * y + z * z + w * w || 1);
  const columns = [
    [1 - k * (y * y + z * z), k * (x * y + z * w), k * (x * z - y * w)],
    [k * (x * y - z * w), 1 - k * (x * x + z * z), k * (y * z + x * w)],
    [k * (x * z + y * w), k * (y * z - x * w), 1 - k * (x * x + y * y)],
  ];
  const scaled = columns.flatMap((column, axis) => [...column.map((value) => value * scale[axis]), 0]);
  return [...scaled, shift[0], shift[1], shift[2], 1];
}

export const scaleThenShift = (scale: number, shift: readonly number[]): Affine =>
  compose(shift, [0, 0, 0, 1], [scale, scale, scale]);

export function transformed(m: Affine, x: number, y: number, z: number): Point {
  return [
    m[0] * x + m[4] * y + m[8] * z + m[12],
    m[1] * x + m[5] * y + m[9] * z + m[13],
    m[2] * x + m[6] * y + m[10] * z + m[14],
  ];
}

export function determinant(m: Affine): number {
  return m[0] * (m[5] * m[10] - m[6] * m[9]) + m[1] * (m[6] * m[8] - m[4] * m[10]) + m[2] * (m[4] * m[9] - m[5] * m[8]);
}

/** Not finite where there is none. */
export function inverse(m: Affine): Affine {
  const at = (row: number, column: number): number => m[4 * (column % 3) + (row % 3)];
  const whole = determinant(m);
  const linear = IDENTITY.map((value, index) => {
    const [i, j] = [index >> 2, index & 3];
    return i < 3 && j < 3 ? (at(i + 1, j + 1) * at(i + 2, j + 2) - at(i + 1, j + 2) * at(i + 2, j + 1)) / whole : value;
  });
  return multiply(linear, scaleThenShift(1, [-m[12], -m[13], -m[14]]));
}
