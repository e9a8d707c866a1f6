/** To `digits` significant digits, with an exponent only where the number would be long. */
export function shortNumber(value: number, digits = 4): string {
  const rounded = Number(value.toPrecision(digits));
  const size = Math.abs(rounded);
  const text =
    size !== 0 && (size < 1e-3 || size >= 1e6) ? rounded.toExponential().replace('e+', 'e') : String(rounded);
  return text.replace(/^-/, '−');
}

const RAISED = '⁰¹²³⁴⁵⁶⁷⁸⁹';

/** `m/s^2` as m/s². A pure number has no unit to show. */
export function unitText(unit: string | undefined): string {
  if (unit === undefined || unit === '1') return '';
  return unit.replace(/\^(-?\d+)/g, (_, power: string) =>
    [...power].map((sign) => RAISED[Number(sign)] ?? '⁻').join(''),
  );
}
