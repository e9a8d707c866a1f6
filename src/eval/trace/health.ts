import { own } from '../../data/code.ts';
import { componentsOf, type Data, describeSet, type IndexSet, SINGLE, scalarOf } from '../../data/data.ts';
import type { Table } from '../../data/particles.ts';
import { leavesOf } from '../../data/wire.ts';
import { SpeedLimitError } from '../../errors.ts';
import { isArray, outputsOf } from '../record/ops.ts';
import { inlineKernel, type Recorder } from '../record/recorder.ts';
import { checked, notFinite, notFiniteParts } from '../record/reports.ts';
import type { State } from './zones.ts';

/** One array of velocities in a tree of wires, and a WGSL expression over `args` for the square of each. */
export interface Speeds {
  readonly path: string;
  readonly values: Data;
  readonly squared: string;
  readonly args: Readonly<Record<string, Data>>;
}

/** The values of fields in m/s, columns named velocity, and momenta that have a mass or a density beside them. */
export function speedsIn(state: State): Speeds[] {
  const leaves = leavesOf(state);
  return [...leaves].flatMap(([path, values]): Speeds[] => {
    if (!isArray(values) || !values.type.startsWith('vec')) return [];
    const [table, column] = [path.slice(0, path.lastIndexOf('.')), path.slice(path.lastIndexOf('.') + 1)];
    if (column === 'velocity' || (column === 'values' && state[table]?.unit === 'm/s'))
      return [{ path, values, squared: 'dot(values, values)', args: { values } }];
    const mass = column === 'momentum' && (leaves.get(`${table}.mass`) ?? leaves.get(`${table}.density`));
    const squared = 'select(0.0, dot(values / mass, values / mass), mass > 0.0)';
    return mass ? [{ path, values, squared, args: { values, mass } }] : [];
  });
}

/** The live elements of one array of a state. */
function elementsOf(state: State, values: Data): IndexSet | Table {
  const table = Object.values(state).find((wire) => 'count' in wire && [...leavesOf(wire).values()].includes(values));
  return table && values.set.kind === 'rows'
    ? { rows: values.set, count: (table as unknown as Table).count }
    : values.set;
}

/** Records `test` under the name of the node that wrote an array. */
function blamer(recorder: Recorder): (source: Data | undefined, test: () => Data) => Data {
  const writers = new Map<Data | undefined, string>(
    recorder.ops.flatMap((op) => outputsOf(op).map((data) => [data, op.node] as const)),
  );
  const zone = recorder.node;
  return (source, test) => {
    recorder.node = writers.get(source) ?? zone;
    const guard = test();
    recorder.node = zone;
    return guard;
  };
}

/**
 * Counts the non-finite floats of each part of a state. Needing a count reports them, and blames the node that wrote
 * `sourceOf(path)`. A part with no source is not looked at.
 */
export function guardState(recorder: Recorder, state: State, sourceOf: (path: string) => Data | undefined): Data[] {
  const blame = blamer(recorder);
  const parts = [...leavesOf(state)].filter(([path, values]) => scalarOf(values.type) === 'f32' && sourceOf(path));
  const counts = countFaults(
    recorder,
    state,
    parts.map(([, values]) => values),
  );
  return parts.map(([path, values]) => {
    const faults = counts.get(values) as Data;
    return blame(sourceOf(path), () =>
      checked(recorder, faults, {
        when: 'faults > 0u',
        args: { faults },
        values: ['faults'],
        severity: 'error',
        message: ([count]) =>
          `${count} values of ${path} are not finite. Check what feeds this node, or take smaller steps.`,
      }),
    );
  });
}

/** As `guardState`, for speeds that pass `limit` between two states. What was faster already is meant to be. */
export function guardSpeeds(
  recorder: Recorder,
  [before, after]: readonly [State, State],
  limit: Data,
  sourceOf: (path: string) => Data | undefined,
): Data[] {
  const blame = blamer(recorder);
  const fastest = (state: State, { values, squared, args }: Speeds): Data =>
    recorder.reduce('f32', 'max', `min(${squared}, 3e38)`, args, elementsOf(state, values));
  const earlier = speedsIn(before);
  return speedsIn(after).flatMap((speeds, index) => {
    if (!sourceOf(speeds.path)) return [];
    const [was, now] = [fastest(before, earlier[index]), fastest(after, speeds)];
    const args = { was, now, limit };
    const faults = recorder.compute('u32', 'u32(now > limit * limit && was <= limit * limit)', args);
    return blame(sourceOf(speeds.path), () =>
      checked(recorder, faults, {
        when: 'faults > 0u',
        args: { faults, now, limit },
        values: ['sqrt(now)', 'limit'],
        severity: 'error',
        error: SpeedLimitError,
        message: ([speed, most]) =>
          `the energy has run away: ${speeds.path} reaches ${speed.toPrecision(3)} m/s. Take smaller steps, or if more than ${Number(most.toPrecision(6))} m/s is meant, raise speedLimit on the Simulation node.`,
      }),
    );
  });
}

/** 1 if no guard found a fault. */
export function allClear(recorder: Recorder, guards: readonly Data[]): Data {
  const args = Object.fromEntries(guards.map((guard, index) => [`faults${index}`, guard]));
  return recorder.compute('u32', `u32((${['0u', ...Object.keys(args)].join(' | ')}) == 0u)`, args);
}

/** Four arrays over the same elements share one reduction, since on a small state its dispatches are most of the cost. */
function countFaults(recorder: Recorder, state: State, all: readonly Data[]): Map<Data, Data> {
  const counts = new Map<Data, Data>();
  const batches: { over: IndexSet | Table; arrays: Data[] }[] = [];
  const countOf = (over: IndexSet | Table): Data | undefined => ('count' in over ? over.count : undefined);
  for (const values of all) {
    if (!isArray(values)) {
      const tests = notFiniteParts('value', values.type).map((test) => `u32(${test})`);
      counts.set(values, recorder.compute('u32', tests.join(' + '), { value: values }, SINGLE));
      continue;
    }
    const over = elementsOf(state, values);
    const fits = ({ arrays, over: other }: (typeof batches)[number]): boolean =>
      arrays.length < 4 && describeSet(arrays[0].set) === describeSet(values.set) && countOf(other) === countOf(over);
    (batches.find(fits) ?? batches[batches.push({ over, arrays: [] }) - 1]).arrays.push(values);
  }
  for (const { over, arrays } of batches) {
    const tests = arrays.map(
      ({ type }, slot) =>
        `@unroll for (var plane = 0; plane < ${componentsOf(type)}; plane++) { bad[${slot}] += f32(${notFinite(`args::values${slot}_at(plane)`)}); }`,
    );
    const { faults } = recorder.kernel({
      ...inlineKernel(`var bad = vec4f(); ${tests.join(' ')} args::reduce_faults(bad);`, {}, over),
      args: Object.fromEntries(arrays.map((values, slot) => [`values${slot}`, own(values)])),
      reduce: { faults: ['vec4f', 'sum'] },
    });
    for (const [slot, values] of arrays.entries())
      counts.set(values, recorder.compute('u32', `u32(faults[${slot}])`, { faults }));
  }
  return counts;
}
