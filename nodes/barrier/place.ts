/** A point, for a message. */
export function placeText(values: readonly number[], dim: number): string {
  const rounded = values.slice(0, dim).map((value) => Number(value.toPrecision(4)));
  return `(${rounded.join(', ')}) m`;
}
