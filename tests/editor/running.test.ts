import { expect, test } from 'vitest';
import { edited } from '../scenes/scene.ts';
import { node } from '../support/graphs.ts';
import { engineOf, untilFrame } from './browser.ts';
import { handsOn } from './hands.ts';
import { editorForFile, eventually, play, saved, selectionOf } from './pages.ts';
import { counter, grinder } from './small-graphs.ts';

const editor = await editorForFile();
let page: Awaited<ReturnType<typeof editor.open>>;

const button = (name) => page.getByRole('button', { name, exact: true });
const alert = (hasText) => page.getByRole('alert').filter({ hasText });
const ruler = () => page.getByRole('slider', { name: 'Frame' });
const marks = () =>
  ruler()
    .locator('.cached')
    .evaluateAll((all) => all.map(({ title }) => title));
const atFrame = (frame) =>
  page.waitForFunction((wanted) => {
    const { frame, target, running } = window.sluice.engine.getState();
    return running && frame === wanted && target === undefined;
  }, frame);
const totals = async () => (await engineOf(page)).history.probes.total;

async function pointOf(frame) {
  const { x, y, width } = await ruler().locator('.track').boundingBox();
  return [x + (width * frame) / Number(await ruler().getAttribute('aria-valuemax')), y + 10];
}

/** Lets it play by itself, then pauses it and goes back to the first state. */
async function openPaused(graph) {
  page = await editor.open({ graph });
  await untilFrame(page, 1);
  await page.keyboard.press('Space');
  await button('Reset to the first state').click();
  await eventually(marks).toEqual(['Frames 0 to 0: cached']);
  return handsOn(page);
}

test('the timeline steps, scrubs, marks stale frames and carries on from one; the panels follow it', async () => {
  const hands = await openPaused(counter({ fps: 10 }));
  await page.keyboard.press('Shift+ArrowRight');
  await atFrame(8);
  await page.keyboard.press('ArrowLeft');
  await atFrame(7);
  const plot = page.getByRole('figure', { name: 'total' }).locator('figcaption');
  await eventually(() => plot.textContent()).toMatch(/^total7\s*$/);

  await hands.select('add');
  await hands.set('b', 10);
  await eventually(marks).toEqual(['Frames 0 to 8: stale, from before an edit']);
  await hands.drag(await pointOf(6), await pointOf(3), { release: false });
  await atFrame(3);
  await page.mouse.up();
  await button('Step forward').click();
  await button('Step forward').click();
  await atFrame(5);
  expect(await totals()).toEqual([0, 1, 2, 3, 13, 23]);
  await eventually(marks).toEqual([
    'Frames 0 to 3: stale, from before an edit',
    'Frames 4 to 5: cached',
    'Frames 6 to 8: stale, from before an edit',
  ]);

  const { text } = await saved(page, () => button('Download as CSV').click());
  const lines = text.split('\r\n');
  expect([lines[0], lines[6]]).toEqual(['frame,time (s),total', '5,0.5,23']);
  await page.getByText('Spreadsheet', { exact: true }).click();
  await eventually(() => page.getByRole('table', { name: 'Values' }).getByRole('cell').allTextContents()).toEqual([
    '33',
  ]);
  await page.getByText('Time and memory', { exact: true }).click();
  await page.getByRole('table', { name: 'Time and memory' }).getByRole('button', { name: 'end' }).click();
  expect(await selectionOf(page)).toEqual(['end']);
  const { costs, frame } = await engineOf(page);
  expect([costs.end.seconds > 0, frame]).toEqual([true, 5]);
});

test('a broken edit and a grid too large show on their nodes, the run goes on, and undo mends them', async () => {
  const graph = edited(counter({ fps: 10 }), (edit) => {
    edit.add('domain', node('domain', { dim: 2, resolution: 4 }));
    edit.add('cell', node('probe', { value: 'domain.dx' }));
  });
  page = await editor.open({ graph });
  const hands = handsOn(page);
  await untilFrame(page, 1);
  for (const [id, name, value, message] of [
    ['add', 'formula', 'a + oops', /add: .*oops/],
    ['domain', 'resolution', 50000, /domain: .*GiB.*Lower the resolution/],
  ]) {
    await hands.select(id);
    await hands.set(name, value);
    const banner = alert('The last good graph runs on.');
    expect(await banner.textContent()).toMatch(message);
    const { fault, frame } = await engineOf(page);
    expect(fault.node).toBe(id);
    await untilFrame(page, frame + 2);
    await banner.getByRole('button', { name: 'Undo edit' }).click();
    await banner.waitFor({ state: 'detached' });
  }
  const values = await totals();
  expect(values).toEqual([...values.keys()]);
});

test('after a lost device, and after Stop ends a worker that never answers, it carries on from the cache', async () => {
  await openPaused(counter({ fps: 10 }));
  await page.mouse.click(...(await pointOf(3)));
  await atFrame(3);
  async function restartedBy(action, frame) {
    const restarted = page.waitForEvent('worker');
    await button('Step forward').click();
    await action();
    await restarted;
    await atFrame(frame);
    await button('Step forward').click();
    await atFrame(frame + 1);
    expect(await totals()).toEqual([...Array(frame + 2).keys()]);
    expect(await engineOf(page)).toMatchObject({ playing: false, needsReset: false, stalled: false });
  }

  // Each fault waits for the step to be asked for, or a redraw could meet it first.
  await page.workers()[0].evaluate(() => {
    const { createCommandEncoder } = GPUDevice.prototype;
    addEventListener('message', ({ data }) => {
      if (!data.path?.includes('stepBy')) return;
      GPUDevice.prototype.createCommandEncoder = function () {
        this.destroy();
        return createCommandEncoder.call(this);
      };
    });
  });
  await restartedBy(() => alert('The GPU was lost').waitFor(), 3);

  await page
    .workers()
    .at(-1)
    .evaluate(() => {
      addEventListener('message', ({ data }) => {
        if (data.path?.includes('stepBy')) GPUBuffer.prototype.mapAsync = () => new Promise(() => {});
      });
    });
  await restartedBy(() => alert('This step is taking long').getByRole('button', { name: 'Stop' }).click(), 4);
});

test('WGSL that would run for hours can be stopped, and a reload does not start it again', async () => {
  // One dispatch of this alone takes minutes on a software adapter.
  page = await editor.open({ graph: grinder({ resolution: 1000 }) });
  await atFrame(0);
  await play(page);
  await alert('This step is taking long').getByRole('button', { name: 'Stop' }).click();
  await eventually(() => engineOf(page)).toMatchObject({ stalled: false, playing: false, running: true, frame: 0 });

  await page.reload();
  await alert('This graph is not running').getByRole('button', { name: 'Run it' }).waitFor();
  const hands = handsOn(page);
  await hands.select('domain');
  expect((await engineOf(page)).running).toBe(false);
  await hands.set('resolution', 4);
  await atFrame(0);
});
