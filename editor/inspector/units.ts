const RAISED = '⁰¹²³⁴⁵⁶⁷⁸⁹';

/** `m/s^2` as m/s². A pure number has no unit to show. */
export function unitText(unit: string | undefined): string {
  if (unit === undefined || unit === '1') return '';
  return unit.replace(/\^(-?\d+)/g, (_, power: string) =>
    [...power].map((sign) => RAISED[Number(sign)] ?? '⁻').join(''),
  );
}
