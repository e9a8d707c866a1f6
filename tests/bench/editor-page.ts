import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { presets } from '../../graphs/presets.ts';
import { engineOf, launchEditor, untilFrame } from '../editor/browser.ts';
import { handsOn } from '../editor/hands.ts';

const PAN_STEPS = 60;
const PLAY_MS = 4000;

/** Chains of ten shapes in a block, each node wired to the one before. */
function chains(count) {
  const [nodes, positions] = [{}, {}];
  const across = count > 100 ? 20 : 10;
  for (let index = 0; index < count; index++) {
    nodes[`n${index}`] =
      index % 10
        ? { type: 'boolean', inputs: { a: `n${index - 1}.shape`, b: `n${index - (index % 10)}.shape` } }
        : { type: 'box' };
    positions[`n${index}`] = [150 * (index % across), 90 * Math.floor(index / across)];
  }
  return { format: 'sluice-graph', version: 1, nodes, layout: { '': positions } };
}

/** The mean time between animation frames while the mouse drags the canvas there and back. */
async function panTime(page) {
  const hands = handsOn(page);
  const [x, y] = await hands.spot([0.5, 0.5]);
  await page.mouse.move(x, y);
  await page.mouse.down({ button: 'middle' });
  await page.evaluate(() => {
    const times = [];
    const tick = (time) => window.frameTimes === times && times.push(time) && requestAnimationFrame(tick);
    window.frameTimes = times;
    requestAnimationFrame(tick);
  });
  await page.mouse.move(x + 300, y + 60, { steps: PAN_STEPS });
  await page.mouse.move(x, y, { steps: PAN_STEPS });
  const times = await page.evaluate(() => window.frameTimes.slice());
  await page.mouse.up({ button: 'middle' });
  return (times.at(-1) - times[0]) / (times.length - 1);
}

export async function panning() {
  const editor = await launchEditor();
  const rows = [];
  for (const count of [30, 300]) {
    const page = await editor.open({ graph: chains(count) });
    await handsOn(page)
      .node(`n${count - 1}`)
      .waitFor();
    await panTime(page);
    const readable = await panTime(page);
    await page.keyboard.press('h');
    const whole = await panTime(page);
    const ratio = Math.max(
      readable / (rows[0]?.['ms a frame'] ?? readable),
      whole / (rows[0]?.['with all in view'] ?? whole),
    );
    rows.push({ nodes: count, 'ms a frame': readable, 'with all in view': whole, 'worse ratio': ratio });
    await page.context().close();
  }
  await editor.close();
  return rows;
}

/** The gzipped bytes of each file that the page and its worker fetch until the first preset moves. */
export async function filesLoaded(editor) {
  const paths = new Set<string>();
  const before = (page) =>
    page
      .context()
      .on('request', (request) => request.url().startsWith(editor.url) && paths.add(new URL(request.url()).pathname));
  const page = await editor.open({ before });
  await untilFrame(page, 1);
  await page.context().close();
  return new Map(
    [...paths].map((path) => [
      path,
      gzipSync(readFileSync(join(editor.folder, path === '/' ? 'index.html' : path))).length,
    ]),
  );
}

export async function firstLoad() {
  const editor = await launchEditor();
  const start = performance.now();
  const files = await filesLoaded(editor);
  const seconds = (performance.now() - start) / 1000;
  await editor.close();
  return [
    {
      files: files.size,
      'kB gzipped': [...files.values()].reduce((a, b) => a + b) / 1000,
      'seconds to the first frame': seconds,
    },
  ];
}

/** Each preset at the size that it opens with on a software adapter. */
export async function presetRates() {
  const editor = await launchEditor();
  const rows = [];
  for (const preset of presets.keys()) {
    const start = performance.now();
    const page = await editor.open({ query: `?preset=${preset}` });
    await untilFrame(page, 1);
    const moving = performance.now();
    await page.waitForTimeout(PLAY_MS);
    const rate = (1000 * ((await engineOf(page)).frame - 1)) / (performance.now() - moving);
    rows.push({ preset, 'seconds to the first frame': (moving - start) / 1000, 'frames a second': rate });
    await page.context().close();
  }
  await editor.close();
  return rows;
}
