import { own } from '../../data/code.ts';
import { componentsOf, type Data, SINGLE, scalarOf } from '../../data/data.ts';
import type { Table } from '../../data/particles.ts';
import { leavesOf } from '../../data/wire.ts';
import { isArray, outputsOf } from '../record/ops.ts';
import { inlineKernel, type Recorder } from '../record/recorder.ts';
import { checked, notFinite } from '../record/reports.ts';
import type { State } from './zones.ts';

/**
 * Counts the non-finite floats of each part of a state. Needing a count reports them, and blames the node that wrote
 * `sourceOf(path)`.
 */
export function guardState(recorder: Recorder, state: State, sourceOf: (path: string) => Data | undefined): Data[] {
  const writers = new Map<Data | undefined, string>(
    recorder.ops.flatMap((op) => outputsOf(op).map((data) => [data, op.node] as const)),
  );
  const tables = Object.values(state).filter((wire): wire is typeof wire & Table => 'count' in wire);
  const zone = recorder.node;
  return [...leavesOf(state)]
    .filter(([, values]) => scalarOf(values.type) === 'f32')
    .map(([path, values]) => {
      const table = tables.find((wire) => [...leavesOf(wire).values()].includes(values));
      const faults = countFaults(recorder, values, table?.count);
      recorder.node = writers.get(sourceOf(path)) ?? zone;
      const guard = checked(recorder, faults, {
        when: 'faults > 0u',
        args: { faults },
        values: ['faults'],
        severity: 'error',
        message: ([count]) =>
          `${count} values of ${path} are not finite. Check what feeds this node, or take smaller steps.`,
      });
      recorder.node = zone;
      return guard;
    });
}

/** 1 if no guard found a fault. */
export function allClear(recorder: Recorder, guards: readonly Data[]): Data {
  const args = Object.fromEntries(guards.map((guard, index) => [`faults${index}`, guard]));
  return recorder.compute('u32', `u32((${['0u', ...Object.keys(args)].join(' | ')}) == 0u)`, args);
}

function countFaults(recorder: Recorder, values: Data, count: Data | undefined): Data {
  if (!isArray(values)) {
    const { type } = values;
    const size = Number(type[3]);
    const tests = Array.from({ length: componentsOf(type) }, (_, plane) => {
      const index = type.startsWith('mat') ? `[${Math.floor(plane / size)}][${plane % size}]` : `[${plane}]`;
      return `u32(${notFinite(type === 'f32' ? 'value' : `value${index}`)})`;
    });
    return recorder.compute('u32', tests.join(' + '), { value: values }, SINGLE);
  }
  const over = count && values.set.kind === 'rows' ? { rows: values.set, count } : values.set;
  const test = `@unroll for (var plane = 0; plane < ${componentsOf(values.type)}; plane++) { args::reduce_faults(u32(${notFinite('args::values_at(plane)')})); }`;
  return recorder.kernel({
    ...inlineKernel(test, {}, over),
    args: { values: own(values) },
    reduce: { faults: ['u32', 'sum'] },
  }).faults;
}
