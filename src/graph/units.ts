const DERIVED: Readonly<Record<string, Readonly<Record<string, number>>>> = {
  N: { kg: 1, m: 1, s: -2 },
  Pa: { kg: 1, m: -1, s: -2 },
  J: { kg: 1, m: 2, s: -2 },
  W: { kg: 1, m: 2, s: -3 },
  Hz: { s: -1 },
};

/** Reduces a unit such as `Pa s` or `kg/m^3` to sorted powers of base units. */
function dimension(unit: string): string {
  const powers = new Map<string, number>();
  unit.split('/').forEach((part, index) => {
    for (const [, symbol, exponent] of part.matchAll(/([A-Za-z]+)(?:\^(-?\d+))?/g)) {
      const power = Number(exponent ?? 1) * (index === 0 ? 1 : -1);
      const bases = Object.hasOwn(DERIVED, symbol) ? DERIVED[symbol] : { [symbol]: 1 };
      for (const [base, count] of Object.entries(bases)) powers.set(base, (powers.get(base) ?? 0) + count * power);
    }
  });
  return [...powers]
    .filter(([, power]) => power !== 0)
    .sort()
    .join(' ');
}

/** An unstated unit agrees with any; `1` is a pure number. */
export function unitsAgree(a: string | undefined, b: string | undefined): boolean {
  return a === undefined || b === undefined || dimension(a) === dimension(b);
}
