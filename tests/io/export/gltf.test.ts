import { WebIO } from '@gltf-transform/core';
import { expect, test } from 'vitest';
import { encoded } from './encoded.ts';
import { grouped } from './readers.ts';
import { ball, emptied, ODD_NAMES, ODD_STEM, oddSpray, rowsOf, spray, valuesOf } from './samples.ts';

async function opened(files, name = Object.keys(files)[0]) {
  const io = new WebIO();
  if (name.endsWith('.glb')) return (await io.readBinary(new Uint8Array(files[name]))).getRoot();
  const resources = Object.entries(files).map(([each, bytes]) => [encodeURIComponent(each), new Uint8Array(bytes)]);
  return (await io.readJSON({ json: JSON.parse(files[name]), resources: Object.fromEntries(resources) })).getRoot();
}

const valuesIn = (accessor) => grouped([...accessor.getArray()], accessor.getElementSize());
const primitiveOf = (node) => node.getMesh().listPrimitives()[0];

test.each(['glb', 'gltf'])('%s holds points with their attributes', async (format) => {
  const [points, odd, none] = await Promise.all(
    [spray(), oddSpray(), emptied(spray())].map(async (item) => (await opened(encoded(format, [item]))).listNodes()[0]),
  );
  expect(primitiveOf(points).getMode()).toBe(0);
  expect(valuesIn(primitiveOf(points).getAttribute('POSITION'))).toEqual(rowsOf(spray().position));
  for (const { name } of spray().attributes) {
    expect(valuesIn(primitiveOf(points).getAttribute(`_${name.toUpperCase()}`))).toEqual(valuesOf(spray(), name));
  }
  expect(primitiveOf(odd).listSemantics()).toHaveLength(1 + ODD_NAMES.length + 9);
  expect(none.getMesh()).toBeNull();
});

test.each([
  ['glb', 'glb.gltf'],
  ['gltf', 'gltf'],
])('the index of %s shows each frame at its time, and no other', async (format, extension) => {
  const items = [ball(0), ball(1), emptied(ball()), ball(3)];
  const root = await opened(encoded(format, items, { stem: ODD_STEM }), `${ODD_STEM}.${extension}`);
  const channels = root.listAnimations()[0].listChannels();
  const shownAt = (time) =>
    channels.flatMap((channel) => {
      const key = Math.max(
        0,
        valuesIn(channel.getSampler().getInput()).findLastIndex((each) => each <= time),
      );
      const [scale] = valuesIn(channel.getSampler().getOutput())[key];
      return scale === 1 ? valuesIn(primitiveOf(channel.getTargetNode()).getAttribute('POSITION')) : [];
    });
  items.forEach((item, frame) => {
    expect(shownAt((1001 + frame) / 25)).toEqual(rowsOf(item.position));
  });
  expect([shownAt(0), shownAt(99)]).toEqual([rowsOf(ball(0).position), rowsOf(ball(3).position)]);
});
