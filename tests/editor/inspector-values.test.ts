import fc from 'fast-check';
import { beforeEach, expect, test } from 'vitest';
import { levelAt } from '../../editor/document/place.ts';
import { openGraph, useDocument } from '../../editor/document/store.ts';
import { scrubbed } from '../../editor/inspector/scrub.ts';
import { resetValue, setTyped, toggleKey } from '../../editor/inspector/set-value.ts';
import { exposedSlot, nodeSlot, sourceOf, valueAt } from '../../editor/inspector/slots.ts';
import { presets } from '../../graphs/presets.ts';
import { library } from '../../nodes/index.ts';
import { suitsParam } from '../../src/graph/params.ts';

const graph = () => useDocument.getState().graph;
const at = (...path) => levelAt(graph(), library, path);
const zoom = () => nodeSlot(at(), 'view', 'zoom');
const target = () => nodeSlot(at(), 'view', 'target');

beforeEach(() => openGraph(presets.get('dam-break'), 'test'));

test.each([
  ['2 * (3 + 1)', 8],
  [' .5 ', 0.5],
  ['0.1 + 0.2', 0.3],
  ['=1e-1', 0.1],
  ['tank.x / 2', { expr: 'tank.x / 2' }],
  ['= 2 + sin(time)', { expr: '2 + sin(time)' }],
  ['=picShare', { param: 'picShare' }],
])('%j typed for a number is stored as %j', (text, stored) => {
  expect(setTyped(zoom(), text, 0)).toBeUndefined();
  expect(zoom().value).toEqual(stored);
});

test.each([
  ['1/4', 1, [0.5, 0.25, 0.5]],
  ['1, 2, 3', 0, [1, 2, 3]],
  ['=time', 2, { expr: '[0.5, 0.5, time]' }],
  ['=tank / 2', 0, { expr: 'tank / 2' }],
  ['2', undefined, [2, 2, 2]],
])('%j typed for component %s of a vector is stored as %j', (text, component, stored) => {
  expect(setTyped(target(), text, 0, component)).toBeUndefined();
  expect(target().value).toEqual(stored);
});

test('bad values are refused with the reason, and change nothing', () => {
  const before = graph();
  expect(setTyped(zoom(), '-1', 0)).toBe('It must be above 0, but is -1.');
  expect(setTyped(zoom(), '1/0', 0)).toMatch(/finite/);
  expect(setTyped(zoom(), '=tnak.x', 0)).toMatch(/Did you mean "tank"/);
  expect(setTyped(zoom(), '', 0)).toMatch(/Type a value/);
  expect(setTyped(target(), '0,5', 0, 1)).toMatch(/with a point/);
  expect(setTyped(exposedSlot(at(), 'resolution'), '20.5', 0)).toMatch(/whole number/);
  expect(setTyped(exposedSlot(at(), 'resolution'), '=20 + time', 0)).toMatch(/cannot change with time/);
  expect(setTyped(exposedSlot(at(), 'tank'), '=column', 0)).toMatch(/in terms of itself/);
  expect(graph()).toBe(before);
});

test('keys are added, set and removed at the current time, and the last leaves its value', () => {
  toggleKey(zoom(), 1);
  setTyped(zoom(), '3', 0);
  expect(zoom().value).toEqual({
    keys: [
      [0, 3],
      [1, 1],
    ],
  });
  expect(valueAt(zoom(), 0.25)).toBe(2.5);
  toggleKey(zoom(), 1);
  toggleKey(zoom(), 0);
  expect(zoom().value).toBe(3);
  resetValue(zoom());
  expect(graph()).toEqual(presets.get('dam-break'));
});

test('a value that is bound through a group is set where it comes from, and the group stays in the library', () => {
  const [id] = Object.entries(at('liquid').level.nodes).find(([, { type }]) => type === 'add-force');
  setTyped(sourceOf(nodeSlot(at('liquid'), id, 'acceleration')), '-1', 0, 1);
  expect(graph().params.gravity.default).toEqual([0, -1, 0]);
  expect(valueAt(nodeSlot(at('liquid'), id, 'acceleration'), 0)).toEqual([0, -1, 0]);
  expect(graph().groups).toBeUndefined();
});

test('a drag moves the way of the pointer, and stays within the declaration', () => {
  const decls = [...library.nodes.values()].flatMap(({ params }) => Object.values(params));
  const numbers = decls.filter(({ type }) => type === 'number' || type === 'int');
  const property = fc.property(fc.constantFrom(...numbers), fc.integer({ min: -2000, max: 2000 }), (decl, pixels) => {
    const value = scrubbed(decl, decl.default, pixels);
    expect(suitsParam(decl, value), `${JSON.stringify(decl)} gave ${value}`).toBe(true);
    if (Math.abs(pixels) < 20 || decl.default === (pixels > 0 ? decl.max : decl.min)) return;
    expect(Math.sign(value - decl.default), JSON.stringify(decl)).toBe(Math.sign(pixels));
  });
  fc.assert(property, { seed: 1, numRuns: 2000 });
});
