import { expect, test } from 'vitest';
import { editorForFile } from './pages.ts';

/** The share of the picture that is far bluer than it is red. */
const liquidShare = (page) =>
  page.evaluate(() => {
    const canvas = document.getElementById('picture');
    const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
    return data.filter((blue, at) => at % 4 === 2 && blue > data[at - 2] + 60).length / (data.length / 4);
  });

const editor = await editorForFile();

test('the example page runs a graph from a LiteGraph canvas, and follows a widget', async () => {
  const page = await editor.open({ query: '?new' });
  await page.goto(`${editor.url}litegraph.html`);
  await page.getByText(/^Frame [1-9]/).waitFor({ timeout: 110_000 });
  const before = await liquidShare(page);
  expect(before).toBeGreaterThan(0.05);

  const [x, y] = await page.evaluate(() => {
    const { host, canvas } = window.example;
    const [{ pos, size, widgets }] = host.findNodesByType('sluice/parameters');
    const column = widgets.find(({ name }) => name === 'column');
    return canvas.ds.convertOffsetToCanvas([pos[0] + size[0] / 2, pos[1] + column.last_y + 10]);
  });
  await page.mouse.click(x, y);
  await page.locator('.graphdialog input').fill('1.3, 0.8, 1');
  await page.keyboard.press('Enter');
  await expect.poll(() => liquidShare(page), { timeout: 60_000 }).toBeGreaterThan(2 * before);
  expect(await page.locator('#fault').textContent()).toBe('');
}, 200_000);
