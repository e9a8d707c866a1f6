import earcut from 'earcut';

/** Twice the signed area of a triangle of points in `flat`. */
function turn(flat: number[], a: number, b: number, c: number): number {
  const [x, y] = [flat[2 * a], flat[2 * a + 1]];
  return (flat[2 * b] - x) * (flat[2 * c + 1] - y) - (flat[2 * b + 1] - y) * (flat[2 * c] - x);
}

/** Projects a polygon along the axis that it faces most, so that it runs anticlockwise. */
function flatten(positions: ArrayLike<number>, polygon: number[]): number[] {
  const offset = (corner: number, axis: number) =>
    positions[3 * polygon[corner] + axis] - positions[3 * polygon[0] + axis];
  let best = { area: 0, u: 0, v: 1 };
  for (let u = 0; u < 3; u++) {
    const v = (u + 1) % 3;
    let area = 0;
    for (let i = 2; i < polygon.length; i++) area += offset(i - 1, u) * offset(i, v) - offset(i - 1, v) * offset(i, u);
    if (Math.abs(area) > best.area) best = area > 0 ? { area, u, v } : { area: -area, u: v, v: u };
  }
  const flat: number[] = [];
  for (let i = 0; i < polygon.length; i++) flat.push(offset(i, best.u), offset(i, best.v));
  return flat;
}

/** Earcut skips corners on a straight side. Slivers put them back, so that the next face still finds its edges. */
function restoreSkipped(cut: number[], size: number): void {
  const used = [...new Set(cut)].sort((a, b) => a - b);
  used.forEach((from, at) => {
    const to = used[at + 1] ?? used[0] + size;
    for (let skipped = from + 1; skipped < to; skipped++) cut.push(from, skipped % size, (skipped + 1) % size);
  });
}

/** Appends the triangles of a polygon to `triangles`, wound like it. They are a fan wherever a fan keeps its shape. */
export function triangulate(positions: ArrayLike<number>, polygon: number[], triangles: number[]): void {
  const flat = flatten(positions, polygon);
  const fanFolds = polygon.some((_, i) => i >= 2 && turn(flat, 0, i - 1, i) < 0);
  const cut = fanFolds && flat.every(Number.isFinite) ? Array.from(earcut(flat)) : [];
  if (cut.length === 0) for (let i = 2; i < polygon.length; i++) cut.push(0, i - 1, i);
  else {
    let area = 0;
    for (let at = 0; at < cut.length; at += 3) area += turn(flat, cut[at], cut[at + 1], cut[at + 2]);
    if (area < 0) cut.reverse();
    restoreSkipped(cut, polygon.length);
  }
  for (const corner of cut) triangles.push(polygon[corner]);
}
