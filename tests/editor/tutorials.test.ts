import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { library } from '../../nodes/index.ts';
import { filesLoaded } from '../bench/editor-page.ts';
import { engineOf, untilFrame } from './browser.ts';
import { framesLater, settled, slowDamBreak } from './dam-break.ts';
import { handsOn } from './hands.ts';
import { editorForFile } from './pages.ts';

const editor = await editorForFile();

/** The rows of a tutorial's tables, as printed. */
function stepsOf(name) {
  const lines = readFileSync(new URL(`../../docs/${name}.md`, import.meta.url), 'utf8').split('\n');
  let isNew = true;
  return lines.flatMap((line) => {
    const [, node, set, wire] = line.split('|').map((cell) => cell.trim());
    if (set === 'Set') isNew = node === 'Add';
    if (!line.startsWith('|') || set === 'Set' || node.startsWith('-')) return [];
    const matches = (text, pattern) => [...text.matchAll(pattern)].map((match) => match.slice(1));
    return [
      { node, isNew, settings: matches(set, /`(.+?)` ([\w.]+)/g), wires: matches(wire, /`(\S+)` ← (.+?) `(\S+)`/g) },
    ];
  });
}

async function follow(page, { node, isNew, settings, wires }) {
  const hands = handsOn(page);
  const idOf = (title) =>
    hands.canvas
      .getByRole('region')
      .filter({ has: page.getByRole('heading', { name: title, exact: true }) })
      .first()
      .getAttribute('data-item');
  const tidy = async () => {
    await page.mouse.move(...(await hands.spot([0.01, 0.98])));
    await page.keyboard.press('l');
  };
  const id = isNew ? await hands.add(node, await hands.spot([0.01, 0.02])) : await idOf(node);
  for (const [name, value] of settings)
    await (value === 'on' ? page.getByLabel(name, { exact: true }).check() : hands.set(name, value));
  await page.mouse.click(...(await hands.spot([0.01, 0.98])));
  await tidy();
  const target = node.endsWith(' zone') ? await idOf(node.replace(' zone', '')) : id;
  for (const [input, source, output] of wires)
    await hands.wire(`${await idOf(source)}.${output}`, `${target}.${input}`);
  await tidy();
  return id;
}

/** The share of the viewport that is blue, and where the middle of that lies, from 0 to 1. */
async function water(page) {
  const png = await page.locator('canvas[aria-label="Viewport"]').screenshot();
  return page.evaluate(async (base64) => {
    const image = await createImageBitmap(await (await fetch(`data:image/png;base64,${base64}`)).blob());
    const { width, height } = image;
    const context = new OffscreenCanvas(width, height).getContext('2d');
    context.drawImage(image, 0, 0);
    const { data } = context.getImageData(0, 0, width, height);
    let [count, x, y] = [0, 0, 0];
    for (let pixel = 0; pixel < width * height; pixel++)
      if (data[4 * pixel + 2] > data[4 * pixel] + 60)
        [count, x, y] = [count + 1, x + (pixel % width), y + Math.floor(pixel / width)];
    return { share: count / (width * height), x: x / count / width, y: y / count / height };
  }, png.toString('base64'));
}

test('the first load, up to a moving preset, is at most 600 kB gzipped, and holds no other preset, hidden panel or unused family', async () => {
  const files = await filesLoaded({ ...editor, open: editor.openApart });
  expect([...files.values()].reduce((a, b) => a + b)).toBeLessThanOrEqual(600_000);
  expect([...files.keys()].filter((path) => /dam-break|splash|CodePanel|litegraph|katex/i.test(path))).toEqual([
    expect.stringContaining('dam-break'),
  ]);
  const text = [...files.keys()]
    .flatMap((path) => (path.endsWith('.js') ? readFileSync(editor.folder + path, 'utf8') : []))
    .join();
  // A node's help, a kernel's name and a group's help: of what the dam break uses, and of what it does not.
  const marks = (type, kernel, group) => [library.nodes.get(type).help, kernel, library.groups.get(group).get(1).help];
  const holds = (mark) => text.includes(mark.slice(0, 30));
  expect(marks('reseed', 'liquid/reseed', 'liquid-step').map(holds)).toEqual([true, true, true]);
  expect(marks('line-search', 'energy/line_search', 'mpm-step').map(holds)).toEqual([false, false, false]);
});

test('the first tutorial, followed from an empty canvas, ends in moving liquid', async () => {
  const page = await editor.open({ graph: { format: 'sluice-graph', version: 1, nodes: {} } });
  const steps = stepsOf('tutorial-liquid');
  for (const step of steps.slice(0, 4)) await follow(page, step);
  await expect.poll(async () => (await water(page)).share, { timeout: 60_000 }).toBeGreaterThan(0.02);
  const standing = await water(page);
  for (const step of steps.slice(4)) await follow(page, step);
  await settled(page);

  // It slumps and spreads, and is still there: without the pressure it would vanish into the floor.
  await expect.poll(async () => (await water(page)).x - standing.x, { timeout: 90_000 }).toBeGreaterThan(0.08);
  const flowing = await water(page);
  expect(flowing.y).toBeGreaterThan(standing.y + 0.03);
  expect(flowing.share).toBeGreaterThan(0.4 * standing.share);
  expect((await engineOf(page)).fault).toBeUndefined();
}, 240_000);

test('the second tutorial gives a preconditioner between Multigrid and Jacobi', async () => {
  const page = await editor.open({ graph: slowDamBreak(32) });
  const hands = handsOn(page);
  const iterations = async () => (await framesLater(page, 2)).history.probes.pressureIterations.at(-1);
  await untilFrame(page, 1);
  const multigrid = await iterations();
  await hands.dive('liquid');
  await hands.dive('project');
  await hands.wire('jacobi.preconditioner', 'solve.preconditioner');
  const jacobi = await iterations();

  const [first, second, binding] = stepsOf('tutorial-preconditioner');
  await hands.dive(await hands.add('Function', await hands.spot([0.3, 0.05])));
  await follow(page, first);
  await hands.wire(`${await follow(page, second)}.x`, '$out.+');
  await hands.set('Input rhs', 'residual');
  await hands.set('Output x', 'correction');
  await page.mouse.click(...(await hands.spot([0.01, 0.98])));
  await page.keyboard.press('u');
  await follow(page, binding);
  await hands.drag(await hands.socket('function.function', 'output'), await hands.spot([0.6, 0.95]));
  await hands.wire(`${await hands.choose('Function Preconditioner')}.preconditioner`, 'solve.preconditioner');

  const ours = await iterations();
  expect(ours, `${multigrid}, ${ours}, ${jacobi}`).toBeGreaterThan(multigrid);
  expect(ours).toBeLessThan(jacobi / 2);
  expect((await engineOf(page)).warnings).toEqual([]);
}, 240_000);
