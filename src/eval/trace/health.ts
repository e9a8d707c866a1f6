import { own } from '../../data/code.ts';
import { componentsOf, type Data, SINGLE, scalarOf } from '../../data/data.ts';
import type { Table } from '../../data/particles.ts';
import { leavesOf } from '../../data/wire.ts';
import { isArray, outputsOf } from '../record/ops.ts';
import { inlineKernel, type Recorder } from '../record/recorder.ts';
import { checked, notFinite } from '../record/reports.ts';
import type { StatePart } from './simulation-zone.ts';
import type { State } from './zones.ts';

/** Tests each float of the state, and blames a non-finite one on the node that wrote it last. */
export function guardState(recorder: Recorder, sockets: State, parts: readonly StatePart[]): Data[] {
  const writers = new Map(recorder.ops.flatMap((op) => outputsOf(op).map((data) => [data, op.node] as const)));
  const tables = Object.values(sockets).filter((wire): wire is typeof wire & Table => 'count' in wire);
  const zone = recorder.node;
  const guards = parts
    .filter(({ carry }) => scalarOf(carry.current.type) === 'f32')
    .map(({ path, carry: { current, next } }) => {
      const table = tables.find((wire) => [...leavesOf(wire).values()].includes(current));
      const faults = countFaults(recorder, current, table?.count);
      recorder.node = writers.get(next) ?? zone;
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
  return guards;
}

function countFaults(recorder: Recorder, values: Data, count: Data | undefined): Data {
  if (!isArray(values)) {
    const components = values.type === 'f32' ? ['value'] : [0, 1, 2].map((index) => `value[${index}]`);
    return recorder.compute(
      'u32',
      components.map((component) => `u32(${notFinite(component)})`).join(' + '),
      { value: values },
      SINGLE,
    );
  }
  const over = count && values.set.kind === 'rows' ? { rows: values.set, count } : values.set;
  const test = `for (var plane = 0; plane < ${componentsOf(values.type)}; plane++) { args::reduce_faults(u32(${notFinite('args::values_at(plane)')})); }`;
  return recorder.kernel({
    ...inlineKernel(test, {}, over),
    args: { values: own(values) },
    reduce: { faults: ['u32', 'sum'] },
  }).faults;
}
