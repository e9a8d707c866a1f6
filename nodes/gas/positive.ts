import { type Data, rows, SINGLE } from '../../src/data/data.ts';
import { placeText } from '../../src/errors.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import { type Check, checked } from '../../src/eval/record/reports.ts';
import { conservedOf, type Gas } from './wires.ts';

interface Floors {
  readonly density: Data | number;
  readonly pressure: Data | number;
  readonly severity: Check['severity'];
  describe(quantity: string, where: string): string;
}

/** The gas with no density or pressure below its floor, and how many cells were raised. The first of them is reported. */
export function floored(recorder: Recorder, gas: Gas, floors: Floors): { gas: Gas; count: Data } {
  const { domain, gamma } = gas;
  const { tally, ...raised } = recorder.kernel({
    module: 'gas/positive',
    over: domain.cells,
    args: { domain: domain.code, gamma, least_density: floors.density, least_pressure: floors.pressure },
    write: conservedOf(gas),
    // Atomics cost nothing while no cell fails, and a reduction would.
    atomic: { tally: recorder.zeros('u32', rows(2), gas.energy) },
  });
  const { mark, count } = recorder.kernel({
    module: { source: 'fn main() { args::set_mark(args::tally(0u)); args::set_count(f32(args::tally(1u))); }' },
    over: SINGLE,
    args: { tally },
    write: { mark: 'u32', count: 'f32' },
  });
  const [nx, ny] = domain.cells.shape;
  const check: Check = {
    when: 'count > 0.0',
    args: { mark, count },
    // In two parts, since a float holds only 24 bits.
    values: ['~mark >> 16u', '~mark & 65535u', 'count'],
    severity: floors.severity,
    message([high, low, cells]) {
      const index = 32768 * high + (low >> 1);
      const cell = [index % nx, Math.floor(index / nx) % ny, Math.floor(index / (nx * ny))].slice(0, domain.dim);
      const place = cell.map((i, axis) => domain.origin[axis] + (i + 0.5) * domain.dx);
      const where = `cell (${cell.join(', ')}) at ${placeText(place, domain.dim)}${cells > 1 ? `, the first of ${cells}` : ''}`;
      return floors.describe(low % 2 ? 'pressure' : 'density', where);
    },
  };
  return { gas: { ...gas, ...raised, density: checked(recorder, raised.density, check) }, count };
}

/** For a parameter that may be wired, which its declared range does not cover. */
export function requireAbove(recorder: Recorder, name: string, value: Data, least: number): Data {
  return checked(recorder, value, {
    when: '!(value > least)',
    args: { value, least },
    values: ['value'],
    severity: 'error',
    message: ([given]) =>
      `parameter "${name}" is ${Number(given.toPrecision(4))}, and must be above ${least}. Check what is wired to it.`,
  });
}
