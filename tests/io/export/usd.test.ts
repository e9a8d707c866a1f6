import { expect, test } from 'vitest';
import { encoded, mainFile } from './encoded.ts';
import { readCrate } from './read-crate.ts';
import { ball, emptied, ODD_NAMES, ODD_STEM, oddSpray, rowsOf, spray, valuesOf } from './samples.ts';

const sample = (typeName, values) => ({ typeName, timeSamples: { 1001: values } });

test('a frame holds a mesh, and says its units', () => {
  for (const item of [ball(), emptied(ball())]) {
    expect(readCrate(mainFile('usd', item, { up: 'z', scale: 0.01 }))).toMatchObject({
      '/': { defaultPrim: 'shot', upAxis: 'Z', metersPerUnit: 0.01, timeCodesPerSecond: 25, primChildren: ['shot'] },
      shot: { typeName: 'Mesh' },
      points: sample('point3f[]', rowsOf(item.position)),
      faceVertexIndices: sample('int[]', [...item.triangles]),
      faceVertexCounts: sample('int[]', item.count ? Array(8).fill(3) : []),
      normals: { ...sample('normal3f[]', valuesOf(item, 'normal')), interpolation: 'vertex' },
      velocities: sample('vector3f[]', valuesOf(item, 'velocity')),
    });
  }
  const { extent } = readCrate(mainFile('usd', ball()));
  expect(extent.timeSamples[1001].flat()).toEqual([0.5, 1.75, 2.9, 1.5, 2.25, 3.1].map(Math.fround));
});

test('points keep their ids, and other attributes are primvars', () => {
  expect(readCrate(mainFile('usd', spray()))).toMatchObject({
    shot: { typeName: 'Points' },
    ids: sample('int64[]', valuesOf(spray(), 'id')),
    'primvars:kind': sample('int[]', valuesOf(spray(), 'kind')),
  });
  const odd = readCrate(mainFile('usd', oddSpray()));
  expect(odd.shot.properties.filter((name) => /^primvars:[a-z_]\w*$/.test(name))).toHaveLength(ODD_NAMES.length + 1);
  expect(odd['primvars:stress']).toMatchObject({
    ...sample('float[]', valuesOf(oddSpray(), 'stress').flat()),
    elementSize: 9,
  });
});

test('the index makes each frame a clip, and declares what any frame holds', () => {
  const files = encoded('usd', [{ ...ball(), attributes: [] }, ball(1)], { stem: ODD_STEM });
  const index = `${files[`${ODD_STEM}.usda`]}`;
  const assets = [...index.matchAll(/@@@\.\/(.*?)@@@/g)].map(([, name]) => name);
  expect(assets).toEqual(['.manifest.usda', '_1001.usdc', '_1002.usdc'].map((end) => ODD_STEM + end));
  expect(readCrate(files[assets[2]])['/'].primChildren).toEqual([index.match(/primPath = "\/(\w+)"/)[1]]);
  expect(index).toContain('active = [(1001, 0), (1002, 1)]');
  expect(index).toContain('endTimeCode = 1002');
  for (const layer of [index, `${files[assets[0]]}`]) expect(layer).toContain('vector3f[] velocities\n');
});
