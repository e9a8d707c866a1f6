import { expect, test } from 'vitest';
import { ball, emptied, ODD_NAMES, ODD_STEM, oddSpray, rowsOf, spray, valuesOf } from '../io/export/samples.ts';
import { exported, readWith } from './exported.ts';

const placement = { stem: ODD_STEM, up: 'z', scale: 0.01 };

test('USD plays a mesh through its clips, and opens a frame alone', () => {
  const items = [ball(0), emptied(ball()), ball(2)];
  const [, , alone, stage] = readWith('usd', exported('usd', items, placement).slice(0, 4));
  const header = { type: 'Mesh', up: 'Z', metersPerUnit: 0.01, rate: 25, faults: [] };
  expect(stage).toMatchObject({ ...header, range: [1001, 1003], times: [1001, 1002, 1003] });
  expect(alone).toMatchObject({ ...header, times: [1003], frames: [stage.frames[2]] });
  items.forEach((item, frame) => {
    expect(stage.frames[frame]).toMatchObject({
      points: rowsOf(item.position),
      faceVertexIndices: [...item.triangles],
      faceVertexCounts: Array(item.triangles.length / 3).fill(3),
      normals: valuesOf(item, 'normal'),
      velocities: valuesOf(item, 'velocity'),
      subdivisionScheme: 'none',
    });
  });
  expect(stage.frames[2].extent.flat()).toEqual([1.5, 1.75, 2.9, 2.5, 2.25, 3.1].map(Math.fround));
  // A quarter of a frame at 12.5 units a second.
  expect(stage.blurred[0][0]).toBeCloseTo(1.5 + 0.125, 6);
});

test('USD reads points whose number changes', () => {
  const items = [emptied(spray()), spray(7), spray(5000)];
  const [stage] = readWith('usd', [exported('usd', items)[3]]);
  expect(stage).toMatchObject({ type: 'Points', up: 'Y', faults: [], primvars: { volume: ['vertex', 1] } });
  items.forEach((item, frame) => {
    expect(stage.frames[frame]).toMatchObject({
      points: rowsOf(item.position),
      ids: valuesOf(item, 'id'),
      'primvars:volume': valuesOf(item, 'volume'),
      'primvars:kind': valuesOf(item, 'kind'),
    });
  });
  // The first seven points span 6/7 by 1.868 by 0.006.
  expect(stage.frames[2].widths).toEqual([expect.closeTo(Math.cbrt(((6 / 7) * 1.868 * 0.006) / 7), 3)]);
});

test('USD keeps every attribute, whatever its name', () => {
  for (const stage of readWith('usd', exported('usd', [oddSpray()]).slice(0, 2))) {
    expect(Object.keys(stage.primvars)).toHaveLength(ODD_NAMES.length + 1);
    expect(stage.primvars.stress).toEqual(['vertex', 9]);
    expect(stage.frames[0]['primvars:stress']).toEqual(valuesOf(oddSpray(), 'stress').flat());
  }
});
