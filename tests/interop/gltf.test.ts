import { readFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { validateBytes } from 'gltf-validator';
import { expect, test } from 'vitest';
import { ball, emptied, ODD_STEM, oddSpray, spray } from '../io/export/samples.ts';
import { exported } from './exported.ts';

function faulty() {
  const mesh = ball();
  mesh.position[0][2] = Number.NaN;
  mesh.attributes[0].planes[0].set([0, -7]);
  mesh.attributes[1].planes[1][0] = Infinity;
  return mesh;
}

async function validated(path) {
  const externalResourceFunction = (uri) => readFile(join(dirname(path), decodeURIComponent(uri)));
  const { issues, info } = await validateBytes(await readFile(path), { externalResourceFunction });
  expect(issues.messages.filter(({ code }) => code !== 'NODE_EMPTY')).toEqual([]);
  return [info.totalVertexCount, info.totalTriangleCount, info.animationCount].join();
}

test.each(['glb', 'gltf'])('the Khronos validator finds no fault in %s frames or their index', async (format) => {
  const cases = [
    [[ball(), emptied(ball()), faulty(), ball(3)], '6,8,0 0,0,0 6,8,0 6,8,0 18,24,1'],
    [[spray(), oddSpray()], '300,0,0 5,0,0 305,0,1'],
    [[ball()], '6,8,0 6,8,1'],
    [[emptied(spray())], '0,0,0 0,0,0'],
  ];
  for (const [items, counts] of cases) {
    const paths = exported(format, items, { stem: ODD_STEM }).filter((path) => !path.endsWith('.bin'));
    expect((await Promise.all(paths.map(validated))).join(' ')).toBe(counts);
  }
});
