/** A number as a user types it. Anything else is taken for a name. */
export function numberOrName(text: string): number | string {
  const number = Number(text.replace('−', '-').trim() || Number.NaN);
  return Number.isFinite(number) ? number : text;
}

/** Undefined unless it is numbers with commas between. */
export function numbersIn(text: string): number[] | undefined {
  const parts = text.split(',').map(numberOrName);
  return parts.every((part) => typeof part === 'number') ? parts : undefined;
}
