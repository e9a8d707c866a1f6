import { readFileSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { parseGraph } from '../../src/graph/file.ts';
import { launchEditor } from './browser.ts';
import { handsOn } from './hands.ts';

test('with no WebGPU the graph opens for editing, beside the command that renders it', async () => {
  const editor = await launchEditor({ webgpu: false });
  onTestFinished(() => editor.close());
  const page = await editor.open();
  const problem = page.getByRole('alert').filter({ hasText: 'The graph cannot run here' });
  expect(await problem.textContent()).toMatch(/WebGPU.*sluice run dam-break\.json --out dam-break-frames.*npm start/);

  await handsOn(page).set('resolution', 20);
  const save = problem.getByRole('button', { name: 'Save dam-break.json' });
  const [download] = await Promise.all([page.waitForEvent('download'), save.click()]);
  const saved = parseGraph(readFileSync(await download.path(), 'utf8'), 'The saved graph');
  expect([download.suggestedFilename(), saved.params.resolution.default]).toEqual(['dam-break.json', 20]);
  expect(page.errors).toEqual([]);
});
