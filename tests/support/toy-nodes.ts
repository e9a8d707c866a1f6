import { library } from '../../nodes/index.ts';
import { type Data, rows } from '../../src/data/data.ts';
import { NumberWire, numberOf } from '../../src/data/small.ts';
import { defineWire, whole } from '../../src/data/wire.ts';
import { defineNode, type Library, live, type NodeDefinition, socket, structural } from '../../src/eval/node.ts';
import { checked } from '../../src/eval/record/reports.ts';

export const ListWire = defineWire<{ kind: 'List'; values: Data }>({ kind: 'List', carried: whole });
const list = socket(ListWire, 'Numbers.');
const listOf = (values: Data) => ({ list: { kind: 'List' as const, values } });

export const ramp = defineNode({
  type: 'ramp',
  label: 'Ramp',
  help: 'start, start + 1, ...',
  params: { length: structural.int(4, ''), start: live.number(0, '') },
  outputs: { list },
  build: (recorder, { length, start }) =>
    listOf(recorder.compute('f32', 'start + f32(index)', { start: start.value }, rows(length))),
});

export const scale = defineNode({
  type: 'scale',
  label: 'Scale',
  help: 'x * by + plus, for each x.',
  inputs: { list },
  params: { by: live.number(1, ''), plus: live.number(0, '') },
  outputs: { list },
  build: (recorder, { list, by, plus }) =>
    listOf(recorder.compute('f32', 'x * by + plus', { x: list.values, by: by.value, plus: plus.value })),
});

export const total = defineNode({
  type: 'total',
  label: 'Total',
  help: 'The sum.',
  inputs: { list },
  outputs: { number: socket(NumberWire, '') },
  build: (recorder, { list }) => ({ number: numberOf(recorder.reduce('f32', 'sum', 'x', { x: list.values })) }),
});

export const alarm = defineNode({
  type: 'alarm',
  label: 'Alarm',
  help: 'Passes a number on, and reports it if it is above a limit. So it shows that it ran.',
  inputs: { number: socket(NumberWire, '') },
  params: { above: live.number(-1e30, ''), severity: structural.choice(['error', 'warning'], '') },
  outputs: { number: socket(NumberWire, '') },
  build(recorder, { number, above, severity }) {
    const args = { x: number.value, above: above.value };
    const check = {
      when: 'x > above',
      args,
      values: ['x'],
      severity,
      message: ([x]: readonly number[]) => `saw ${x}.`,
    };
    return { number: numberOf(checked(recorder, number.value, check)) };
  },
});

export function libraryWith(...nodes: NodeDefinition[]): Library {
  const added = [ramp, scale, total, alarm, ...nodes].map((node) => [node.type, node as NodeDefinition] as const);
  return { ...library, nodes: new Map([...library.nodes, ...added]) };
}

export const toys = libraryWith();
