import { afterAll, expect, test } from 'vitest';
import { engineOf, launchEditor } from './browser.ts';
import { slowDamBreak } from './dam-break.ts';
import { handsOn } from './hands.ts';

const editor = await launchEditor();
afterAll(() => editor.close());

test('bypassing the projection puts a note on Advect and its group, and a socket tells what is known', async () => {
  const page = await editor.open({ graph: slowDamBreak(8) });
  const hands = handsOn(page);
  await page.getByRole('button', { name: 'Pause' }).click();
  const noteOn = (id) => hands.node(id).getByRole('img', { name: /^Note: / });
  await hands.dive('liquid');
  await hands.node('advect').getByTitle('It is divergence-free, and extrapolated.').waitFor({ state: 'attached' });
  expect(await noteOn('advect').count()).toBe(0);

  await hands.select('project');
  await page.keyboard.press('b');
  await hands
    .node('advect')
    .getByTitle('It is not divergence-free after "liquid/gravity"')
    .waitFor({ state: 'attached' });
  expect(await noteOn('advect').getAttribute('title')).toContain('Add a Projection group');
  await hands.select('advect');
  await page.getByRole('note').getByText('is not divergence-free').waitFor();
  await page.keyboard.press('u');
  expect(await noteOn('liquid').getAttribute('title')).toMatch(/^In advect: input "velocity"/);
  expect((await engineOf(page)).warnings).toEqual([]);

  await page.keyboard.press('Control+z');
  await page.waitForFunction(() => window.sluice.engine.getState().advice.notes.length === 0);
  expect(page.errors).toEqual([]);
  await page.context().close();
}, 240_000);
