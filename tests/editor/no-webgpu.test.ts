import { expect, test } from 'vitest';
import { parseGraph } from '../../src/graph/file.ts';
import { handsOn } from './hands.ts';
import { editorForFile, saved } from './pages.ts';

const editor = await editorForFile({ webgpu: false });

test('with no WebGPU the graph opens for editing, beside the command that renders it', async () => {
  const page = await editor.open();
  const problem = page.getByRole('alert').filter({ hasText: 'The graph cannot run here' });
  expect(await problem.textContent()).toMatch(/WebGPU.*sluice run dam-break\.json --out dam-break-frames.*npm start/);

  await handsOn(page).set('resolution', 20);
  const save = problem.getByRole('button', { name: 'Save dam-break.json' });
  const { name, text } = await saved(page, () => save.click());
  expect([name, parseGraph(text, 'The saved graph').params.resolution.default]).toEqual(['dam-break.json', 20]);
});
