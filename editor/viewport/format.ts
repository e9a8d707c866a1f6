/** A number in a few digits. */
export function short(value: number, digits = 3): string {
  const rounded = Number(value.toPrecision(digits));
  const isPlain = rounded === 0 || (Math.abs(rounded) >= 1e-3 && Math.abs(rounded) < 1e6);
  return (isPlain ? String(rounded) : rounded.toExponential().replace('e+', 'e')).replace(/^-/, '−');
}

export function unitText(unit: string | undefined): string {
  return unit === undefined || unit === '1' ? '' : unit.replaceAll('^2', '²').replaceAll('^3', '³');
}
