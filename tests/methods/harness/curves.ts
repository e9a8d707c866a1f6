/** The times at which a curve of [time, value] changes sign. */
export function zeroCrossings(curve: [number, number][]): number[] {
  return curve.slice(1).flatMap(([time, value], index) => {
    const [earlier, before] = curve[index];
    return before < 0 === value < 0 ? [] : [earlier + ((time - earlier) * before) / (before - value)];
  });
}
