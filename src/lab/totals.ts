type Triple = readonly [number, number, number];

/** What some matter has, or a change in that. In 2D it is for each metre of depth. */
export interface Totals {
  readonly mass: number;
  readonly momentum: Triple;
  /** About the world's origin. */
  readonly angularMomentum: Triple;
  /** Kinetic plus stored. Gravity is a node like any other, so there is no potential energy. */
  readonly energy: number;
  /** The part of the energy that is elastic or internal. */
  readonly stored: number;
}

const NO_TOTALS: Totals = { mass: 0, momentum: [0, 0, 0], angularMomentum: [0, 0, 0], energy: 0, stored: 0 };

/** a + sign b. */
export function plus(a: Totals, b: Totals, sign = 1): Totals {
  const add = ([x, y, z]: Triple, [u, v, w]: Triple): Triple => [x + sign * u, y + sign * v, z + sign * w];
  return {
    mass: a.mass + sign * b.mass,
    momentum: add(a.momentum, b.momentum),
    angularMomentum: add(a.angularMomentum, b.angularMomentum),
    energy: a.energy + sign * b.energy,
    stored: a.stored + sign * b.stored,
  };
}

export const sumOf = (all: readonly Totals[]): Totals => all.reduce((sum, each) => plus(sum, each), NO_TOTALS);

export interface Entry {
  readonly node: string;
  /** The path of the wire that carries its result. */
  readonly wire: string;
  readonly change: Totals;
}

/** The books of one state socket, or of several together. */
export interface Account {
  readonly name: string;
  readonly dim: 2 | 3;
  /** A velocity field with no mass of its own is weighed at 1 kg/m³. */
  readonly isUnitDensity: boolean;
  readonly before: Totals;
  readonly after: Totals;
  /** A change smaller than this may be the rounding of the sums. */
  readonly rounding: Totals;
  /** In the order of the step. They add up to `after` less `before`. */
  readonly rows: readonly Entry[];
}

/** What each node does in the substep that comes next. */
export interface Ledger {
  /** The frame that this substep belongs to, and its number there, from 1. */
  readonly frame: number;
  readonly substep: number;
  readonly dt: number;
  readonly accounts: readonly Account[];
}

/** Rows with the same `nameOf` become one, in the place of the first. */
export function mergeRows(rows: readonly Entry[], nameOf = (node: string): string => node): Entry[] {
  const merged = new Map<string, Entry>();
  for (const { node: path, wire, change } of rows) {
    const node = nameOf(path);
    merged.set(node, { node, wire, change: plus(merged.get(node)?.change ?? NO_TOTALS, change) });
  }
  return [...merged.values()];
}

/** All that has a real mass, as one account. With none of that, all the rest. */
export function together(accounts: readonly Account[]): Account {
  const weighed = accounts.filter(({ isUnitDensity }) => !isUnitDensity);
  const parts = weighed.length ? weighed : accounts;
  const sum = (key: 'before' | 'after' | 'rounding'): Totals => sumOf(parts.map((account) => account[key]));
  return {
    name: parts.map(({ name }) => name).join(' + '),
    dim: parts.some(({ dim }) => dim === 3) ? 3 : 2,
    isUnitDensity: weighed.length === 0,
    before: sum('before'),
    after: sum('after'),
    rounding: sum('rounding'),
    rows: mergeRows(parts.flatMap(({ rows }) => rows)),
  };
}

export interface Column {
  readonly title: string;
  /** As on a badge. */
  readonly symbol: string;
  readonly unit: string;
  of(totals: Totals): number;
}

/** The numbers of a table, without those that are always zero in 2D. */
export function columnsOf(dim: 2 | 3): Column[] {
  const parts = (key: 'momentum' | 'angularMomentum', title: string, symbol: string, unit: string, axes: number[]) =>
    axes.map((axis): Column => {
      const name = axes.length > 1 ? 'xyz'[axis] : '';
      return { title: `${title} ${name}`.trim(), symbol: symbol + name, unit, of: (totals) => totals[key][axis] };
    });
  return [
    { title: 'Mass', symbol: 'm', unit: 'kg', of: ({ mass }) => mass },
    ...parts('momentum', 'Momentum', 'P', 'kg m/s', dim === 3 ? [0, 1, 2] : [0, 1]),
    ...parts('angularMomentum', 'Angular momentum', 'L', 'kg m²/s', dim === 3 ? [0, 1, 2] : [2]),
    { title: 'Energy', symbol: 'E', unit: 'J', of: ({ energy }) => energy },
  ];
}

/** Three digits. A change has its sign, and is empty where it may be only rounding. */
export function amountText(value: number, rounding?: number): string {
  if (!Number.isFinite(value)) return 'not finite';
  if (rounding !== undefined && Math.abs(value) <= rounding) return '';
  const size = Math.abs(value);
  const digits = size === 0 || (size >= 0.01 && size < 1e4) ? `${Number(size.toPrecision(3))}` : size.toExponential(2);
  return `${value < 0 ? '-' : rounding === undefined ? '' : '+'}${digits}`;
}

export function unitsNote({ dim, isUnitDensity }: Account): string {
  const notes = [dim === 2 && 'for each metre of depth', isUnitDensity && 'at a density of 1 kg/m³'].filter(Boolean);
  return `${notes.length ? `Amounts are ${notes.join(', ')}. ` : ''}Angular momentum is about the origin.`;
}

export const NOTHING_TO_WEIGH =
  'The Simulation zone carries nothing that has a mass or a velocity. The ledger follows particles with both, solids, gas and velocity fields.';
