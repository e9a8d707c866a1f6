import { randomBytes } from 'node:crypto';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { fragmentOf } from '../../editor/files/link.ts';
import { graphOf as documentOf, node, simulationEnd } from '../support/graphs.ts';
import { engineOf, graphOf, untilFrame } from './browser.ts';
import { handsOn } from './hands.ts';
import { choose, drop, editorForFile, saved } from './pages.ts';

const editor = await editorForFile();

const graph = documentOf(
  {
    domain: node('domain', { dim: 2, resolution: 8 }),
    ball: node('sphere', { centre: [0.5, 0.5, 0], radius: 0.4 }),
    seed: node('seed-particles', { domain: 'domain.domain', shape: 'ball.shape', seed: { param: 'seed' } }),
    sim: node('simulation', { particles: 'seed.particles', frames: 12 }),
    drift: node('set-attribute', {
      particles: 'sim.particles',
      name: 'position',
      formula: 'position + a * velocity + b * u',
      a: 0.01,
      b: { param: 'wind' },
      u: [0.001, 0, 0],
    }),
    end: simulationEnd({ particles: 'drift.particles' }),
  },
  { params: { seed: { type: 'int', default: 3 }, wind: { type: 'number', default: 1 } } },
);

const rests = (page, frame) =>
  page.waitForFunction((wanted) => {
    const { frame, status, playing, target } = window.sluice.engine.getState();
    return frame === wanted && status === 'ready' && !playing && target === undefined;
  }, frame);

async function goTo(page, frame) {
  await handsOn(page).set('Go to frame', frame);
  await rests(page, frame);
}

/** It simulates the frame, where going there would show a stale one. */
async function stepTo(page, frame) {
  await page.getByRole('button', { name: 'Step forward' }).click();
  await rests(page, frame);
}

/** Notices go by themselves, so they are gathered as they come. */
const gatherNotices = (page) =>
  page.addInitScript(() => {
    window.notices = new Set();
    new MutationObserver(() => {
      for (const { textContent } of document.querySelectorAll('.notice span')) window.notices.add(textContent);
    }).observe(document, { childList: true, subtree: true });
    navigator.clipboard.writeText = async (text) => Object.assign(window, { copied: text });
  });

async function told(page, text) {
  await page.waitForFunction((part) => [...window.notices].some((notice) => notice.includes(part)), text);
  await page.evaluate(() => window.notices.clear());
}

const saveExperiment = async (page) => JSON.parse((await saved(page, () => choose(page, 'Save experiment'))).text);
const windOf = async (page) => (await graphOf(page)).params.wind.default;

test('a run that was edited and stirred replays from its link with the same bits, and not without its edits', async () => {
  const page = await editor.open({ graph, before: gatherNotices });
  const hands = handsOn(page);
  await untilFrame(page, 1);
  await goTo(page, 2);
  await hands.set('seed', 7);
  await page.getByRole('button', { name: 'Reset to the first state' }).click();
  await rests(page, 0);
  await goTo(page, 6);
  await hands.set('wind', 50);
  await goTo(page, 8);
  // Going back and editing again leaves that edit behind.
  await goTo(page, 3);
  await hands.set('wind', 5);
  await stepTo(page, 4);
  await stepTo(page, 5);
  await page.getByRole('button', { name: 'Stir' }).click();
  const { x, y, width, height } = await page.getByLabel('Scene').boundingBox();
  await hands.drag([x + width / 2, y + height / 2], [x + width / 2 + 40, y + height / 2]);
  await page.waitForFunction(() => window.sluice.engine.getState().marks.length > 1);
  await untilFrame(page, 9);
  await page.getByRole('button', { name: 'Pause' }).click();
  const last = Math.max(9, (await engineOf(page)).marks.at(-1) + 3);
  await goTo(page, last);
  const recorded = await saveExperiment(page);
  expect(recorded.graph.params.seed.default).toBe(7);
  const [edit, ...stirs] = recorded.edits;
  expect(edit).toEqual({ frame: 3, steps: 3, changes: [{ set: ['params', 'wind', 'default'], to: 5 }] });
  expect(stirs[0].stir).toBeDefined();
  await choose(page, 'Copy experiment link');
  await told(page, `It holds the graph and 1 edit and ${stirs.length} stir`);

  await page.goto(await page.evaluate(() => window.copied));
  await told(page, `At frame ${last} the state is the recorded one, bit for bit.`);
  await rests(page, last);
  expect(await saveExperiment(page)).toEqual(recorded);
  await page.getByTitle('Frame 3: wind = 5').waitFor();
  expect(await windOf(page)).toBe(5);
  await goTo(page, 2);
  expect(await windOf(page)).toBe(1);

  await page.reload();
  await told(page, 'is the recorded one');
  await rests(page, last);
  await goTo(page, 4);
  await hands.set('wind', 2);
  await told(page, `Your edit ended the replay at frame 4, with ${stirs.length} stir`);
  await stepTo(page, 5);
  expect((await saveExperiment(page)).edits.map(({ frame }) => frame)).toEqual([3, 4]);

  await drop(page, { 'plain.experiment.json': JSON.stringify({ ...recorded, edits: [edit] }) });
  await told(page, 'the state is not the recorded one');
  expect((await engineOf(page)).fault).toBeUndefined();
}, 240_000);

test('a link carries the seed, and a damaged or oversized one says so and leaves the document', async () => {
  const files = { 'big.stl': randomBytes(400_000).toString('base64') };
  const whole = fragmentOf(graph, 'sent');
  const page = await editor.open({ query: whole, before: gatherNotices });
  expect(await graphOf(page)).toEqual(graph);
  const linkOf = (bytes) => `#graph=${gzipSync(bytes).toString('base64url')}`;
  for (const [fragment, message] of [
    [whole.slice(0, 200), 'cut short or damaged. Ask for it again, or for the file.'],
    [linkOf(Buffer.alloc(2 ** 26, ' ')), 'unpacks to over 32 MiB, more than a link may hold. Ask for the file'],
    [`${whole.slice(0, 100)}*é${whole.slice(102)}`, 'cut short or damaged'],
    [linkOf('{"format": "sluice-experiment", "version": 9}'), 'Update Sluice'],
    [`${whole.slice(0, 100)}AAAA${whole.slice(104)}`, 'cut short or damaged'],
  ]) {
    await page.evaluate((hash) => Object.assign(location, { hash }) && undefined, fragment);
    await told(page, message);
    await page.evaluate(() => document.querySelector('.notice.error [aria-label="Dismiss"]')?.click());
    await page.locator('.notice.error').waitFor({ state: 'detached' });
    await page.evaluate(() => window.notices.clear());
  }
  expect(await graphOf(page)).toEqual(graph);

  const nodes = { big: { type: 'import-mesh', params: { file: 'big.stl' } } };
  await drop(page, { 'big.json': JSON.stringify({ ...graph, nodes, files }) });
  await handsOn(page).node('big').waitFor();
  await choose(page, 'Copy link');
  await told(page, 'too large for a link, which holds 370 kB compressed, meshes included. Save a file');
}, 120_000);
