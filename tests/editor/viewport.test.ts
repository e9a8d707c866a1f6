import { beforeAll, expect, test } from 'vitest';
import { graphOf as documentOf, node, simulationEnd } from '../support/graphs.ts';
import { graphOf } from './browser.ts';
import { editorForFile, eventually } from './pages.ts';

/** A still ball of particles with no View, which moves only if it is pushed. */
const graph = documentOf({
  domain: node('domain', { resolution: 8 }),
  ball: node('sphere', { centre: [0.5, 0.5, 0.5], radius: 0.3 }),
  seed: node('seed-particles', { domain: 'domain.domain', shape: 'ball.shape' }),
  sim: node('simulation', { particles: 'seed.particles' }),
  drift: node('wgsl', { particles: 'sim.particles', code: 'position += velocity / 24.0;\nvelocity *= 0.5;' }),
  end: simulationEnd({ particles: 'drift.particles' }),
});

const editor = await editorForFile();
let page: Awaited<ReturnType<typeof editor.open>>;

/** Where the pixels of a hue lie on the page, and the share of the viewport that they cover. */
const patch = (hue) =>
  page
    .getByLabel('Viewport', { exact: true })
    .and(page.locator('canvas'))
    .evaluate((canvas, wanted) => {
      const { width, height } = canvas;
      const { data } = canvas.getContext('2d').getImageData(0, 0, width, height);
      const box = canvas.getBoundingClientRect();
      const found = { share: 0, x: 0, y: 0 };
      let count = 0;
      for (let pixel = 0; pixel < width * height; pixel++) {
        const [red, , blue] = data.subarray(4 * pixel);
        if (wanted === 'blue' ? blue < 90 || blue < 2.2 * red : red < 90 || red < blue + 15) continue;
        found.share = ++count / (width * height);
        found.x += (box.left + ((pixel % width) / width) * box.width - found.x) / count;
        found.y += (box.top + (pixel / width / height) * box.height - found.y) / count;
      }
      return found;
    }, hue);

async function drag({ x, y }, right, down) {
  await page.mouse.move(x, y);
  await page.mouse.down();
  await page.mouse.move(x + right, y + down, { steps: 6 });
  await page.mouse.up();
}

async function middleOf(locator) {
  const { x, y, width, height } = await locator.boundingBox();
  return { x: x + width / 2, y: y + height / 2 };
}

beforeAll(async () => {
  page = await editor.openApart({ graph, viewport: { width: 1100, height: 760 } });
});

test('stirring moves still material, and the legend follows', async () => {
  await eventually(async () => (await patch('blue')).share).toBeGreaterThan(0.02);
  await eventually(() => page.getByLabel('Legend').innerText()).toMatch(/velocity\s+m\/s\s+0\s+fitted\s+0$/);
  const before = await patch('blue');
  await page.getByRole('button', { name: 'Stir' }).click();
  await drag(before, 90, 0);
  await eventually(() => page.getByLabel('Legend').innerText()).not.toMatch(/fitted\s+0$/);
  await page.getByLabel('Colour by').selectOption('mass');
  await eventually(() => page.getByLabel('Legend').innerText()).toMatch(/^mass\s+kg/);
  await page.getByTitle('Change the colour map').click();
  await page.getByRole('button', { name: 'water' }).click();
  await page.keyboard.press('Escape');
  await eventually(async () => (await patch('blue')).x - before.x).toBeGreaterThan(1);
  await page.getByRole('button', { name: 'Pause' }).click();
  await page.getByRole('button', { name: 'Navigate' }).click();
});

test('a handle moves its shape, and the drag undoes in one step', async () => {
  await page.getByLabel('Node ball').click({ position: { x: 30, y: 8 } });
  await drag(await middleOf(page.getByLabel('centre x').locator('.knob')), 30, 0);
  const [x, y, z] = (await graphOf(page)).nodes.ball.params.centre;
  expect(x).toBeGreaterThan(0.6);
  expect([y, z]).toEqual([0.5, 0.5]);
  await page.keyboard.press('Control+z');
  expect((await graphOf(page)).nodes).toEqual(graph.nodes);
  await page.keyboard.press('Control+Shift+z');
});

test('the display flag shows a shape, which an orbit then sees from behind', async () => {
  await page.getByLabel('Node ball').hover();
  await page.keyboard.press('d');
  await eventually(async () => (await patch('clay')).share).toBeGreaterThan(0.02);
  expect(await page.getByLabel('Displayed wire').innerText()).toMatch(/ball\s+shape/);

  const middle = await middleOf(page.getByLabel('Scene'));
  expect((await patch('clay')).x).toBeGreaterThan(middle.x + 8);
  await drag({ x: middle.x - 200, y: middle.y }, 400, 0);
  await eventually(async () => (await patch('clay')).x).toBeLessThan(middle.x - 8);

  await page.getByLabel('Clear the display flag').click();
  await eventually(async () => (await patch('blue')).share).toBeGreaterThan(0.02);
  expect(page.errors).toEqual([]);
});
