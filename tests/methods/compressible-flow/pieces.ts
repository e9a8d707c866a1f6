/** The sizes of the groups of points that are linked within `reach`, largest first. */
export function piecesOf(points: readonly number[][], reach: number): number[] {
  const boxOf = (point: number[]) => point.map((x) => Math.floor(x / reach));
  const boxes = new Map<string, number[]>();
  points.forEach((point, index) => {
    const key = `${boxOf(point)}`;
    boxes.set(key, [...(boxes.get(key) ?? []), index]);
  });
  const near = (point: number[]): number[] =>
    boxOf(point)
      .reduce<number[][]>((keys, at) => keys.flatMap((key) => [-1, 0, 1].map((step) => [...key, at + step])), [[]])
      .flatMap((key) => boxes.get(`${key}`) ?? [])
      .filter((other) => Math.hypot(...point.map((x, axis) => x - points[other][axis])) <= reach);
  const left = new Set(points.keys());
  const sizes: number[] = [];
  for (const first of left) {
    const piece = new Set([first]);
    for (const index of piece) {
      left.delete(index);
      for (const other of near(points[index])) piece.add(other);
    }
    sizes.push(piece.size);
  }
  return sizes.sort((a, b) => b - a);
}
