import type { Page } from 'playwright-core';
import { beforeEach, expect, test } from 'vitest';
import { presets } from '../../graphs/presets.ts';
import { serializeGraph } from '../../src/graph/file.ts';
import { graphOf } from './browser.ts';
import { handsOn } from './hands.ts';
import { choose, editorForFile, saved, selectionOf } from './pages.ts';

const damBreak = presets.get('dam-break');
const BARE = [0.25, 0.12];
// With no WebGPU, which the canvas must not need.
const editor = await editorForFile({ webgpu: false });

let page: Page;
let hands: ReturnType<typeof handsOn>;
beforeEach(async () => {
  page = await editor.open({ graph: damBreak });
  hands = handsOn(page);
  await hands.node('liquid').waitFor();
  await page.getByRole('button', { name: 'Fit all' }).click();
});

const text = async () => serializeGraph(await graphOf(page));
const nodes = async () => (await graphOf(page)).nodes;
const press = (keys) => page.keyboard.press(keys);

async function undoesInOneStep(gesture) {
  const before = await text();
  await gesture();
  await expect.poll(text).not.toBe(before);
  const after = await text();
  await press('Control+z');
  expect(await text()).toBe(before);
  await press('Control+Shift+z');
  expect(await text()).toBe(after);
}

test('undo does nothing at first; a wire on an occupied input, a paste of 12 nodes and a move are one step each', async () => {
  await page.mouse.click(...(await hands.spot(BARE)));
  await press('Control+z');
  expect(await text()).toBe(serializeGraph(damBreak));

  await undoesInOneStep(() => hands.wire('shape.shape', 'seed.shape'));
  expect((await nodes()).seed.inputs.shape).toBe('shape.shape');

  await press('h');
  const twelve = [
    'domain',
    'column',
    'mesh',
    'fit',
    'shape',
    'collider',
    'seed',
    'liquid',
    'totals',
    'energy',
    'count',
    'view',
  ];
  await hands.select(...twelve);
  await press('Control+c');
  await page.mouse.move(...(await hands.spot(BARE)));
  await undoesInOneStep(() => press('Control+v'));
  expect(Object.keys(await nodes())).toHaveLength(Object.keys(damBreak.nodes).length + 12);
  expect((await nodes()).fit2.inputs).toEqual({ mesh: 'mesh2.mesh' });
  await press('Control+z');

  await hands.select('mesh', 'fit');
  const [[x, y], other] = [await hands.title('mesh'), await hands.title('fit')];
  await undoesInOneStep(() => hands.drag([x, y], [x + 10, y + 60]));
  await expect.poll(async () => (await hands.title('fit'))[1] - other[1]).toBeCloseTo(60, -0.5);
});

test('wires: a refusal says why, space searches by type, a body offers parameters, and a drop inserts', async () => {
  await hands.drag(await hands.socket('column.shape', 'output'), await hands.socket('seed.domain', 'input'), {
    release: false,
  });
  expect(await page.getByRole('tooltip').textContent()).toContain('it takes Domain, but the wire carries Shape');
  await page.mouse.up();
  expect(await text()).toBe(serializeGraph(damBreak));

  await hands.drag(await hands.socket('column.shape', 'output'), await hands.spot(BARE));
  const list = page.getByRole('listbox', { name: 'Nodes' });
  // It is empty until the whole library has come.
  await list.getByRole('option').first().waitFor();
  const offered = await list.textContent();
  expect([offered.includes('Collider'), offered.includes('P2G')]).toEqual([true, false]);
  await hands.choose('transform');
  expect((await nodes()).transform.inputs).toEqual({ shape: 'column.shape' });

  await hands.drag(await hands.socket('domain.dx', 'output'), await hands.title('collider'));
  await page.getByRole('menuitem', { name: 'thickness' }).click();
  expect((await nodes()).collider.inputs.thickness).toBe('domain.dx');
  await hands.drag(await hands.socket('collider.thickness', 'input'), await hands.spot([0.5, 0.95]));
  expect((await nodes()).collider.inputs).toEqual(damBreak.nodes.collider.inputs);

  await hands.add('tile', await hands.spot([0.05, 0.1]));
  const { x, y, width, height } = await hands.node('tile').boundingBox();
  const [grip, wire] = [await hands.title('tile'), await hands.onWire('seed.shape')];
  await undoesInOneStep(() =>
    hands.drag(grip, [wire[0] + grip[0] - x - width / 2, wire[1] + grip[1] - y - height / 2]),
  );
  expect([(await nodes()).tile.inputs.shape, (await nodes()).seed.inputs.shape]).toEqual([
    'column.shape',
    'tile.shape',
  ]);
});

test('box select, frames, notes, bypass, and diving with breadcrumbs', async () => {
  const [first, last] = [await hands.node('mesh').boundingBox(), await hands.node('fit').boundingBox()];
  await hands.drag([first.x - 12, first.y + first.height + 12], [last.x + 20, last.y + last.height - 6]);
  expect(await selectionOf(page)).toEqual(['mesh', 'fit']);
  await undoesInOneStep(() => press('b'));
  expect((await nodes()).fit.bypass).toBe(true);

  await press('Control+j');
  await page.keyboard.type('<b>Obstacle</b>\n');
  const title = await page.getByText('<b>Obstacle</b>').boundingBox();
  await undoesInOneStep(() => hands.drag([title.x + 20, title.y + 8], [title.x + 20, title.y - 72]));
  await expect.poll(async () => (await hands.node('mesh').boundingBox()).y - first.y).toBeCloseTo(-80, -0.5);

  await page.mouse.move(...(await hands.spot([0.4, 0.05])));
  await press('n');
  await page.keyboard.type('<img src=x onerror=alert(1)> b');
  await press('Escape');
  expect(await page.getByLabel('note', { exact: true }).textContent()).toBe('<img src=x onerror=alert(1)> b');

  await hands.dive('liquid');
  await hands.dive('project');
  const crumbs = page.getByRole('navigation', { name: 'Breadcrumbs' }).getByRole('button');
  expect(await crumbs.allTextContents()).toEqual(['Dam break', 'Liquid Step', 'Projection']);
  await crumbs.first().click();
  await hands.node('view').waitFor();
  expect((await graphOf(page)).groups).toBeUndefined();
});

test('a group saved to the library is found by search in another graph, with its parameters', async () => {
  await hands.select('column', 'seed');
  await undoesInOneStep(() => press('Control+g'));
  await page.mouse.click(...(await hands.title('group')), { button: 'right' });
  await page.getByRole('menuitem', { name: 'Save to your library' }).click();
  await page.keyboard.type('Water column\n');
  await page.getByText('Saved "Water column"').waitFor();

  await page.goto(`${editor.url}?preset=mpm-drop`);
  await hands.node('view').waitFor();
  await page.mouse.move(...(await hands.spot([0.01, 0.02])));
  await press('Tab');
  await page.keyboard.type('water col');
  await page.getByRole('option', { name: 'Water column' }).click();
  const { nodes: added, groups } = await graphOf(page);
  expect(Object.keys(groups[added.group.group].params)).toEqual(['seed', 'column']);
  expect(added.group.params.column).toEqual([0.48, 0.7, 0.8]);
});

test('keys go where the user means them', async () => {
  const before = await text();
  await page.getByLabel('transfer', { exact: true }).focus();
  await press('f');
  expect((await graphOf(page)).params.transfer.default).toBe('flip');
  await press('Control+z');
  await page.mouse.move(...(await hands.spot(BARE)));
  await press('r');

  const [x, y] = await hands.title('seed');
  await hands.drag([x, y], [x, y - 70], { release: false });
  await press('Delete');
  await press('Escape');
  await page.mouse.move(x, y - 90);
  await page.mouse.up();
  await expect.poll(() => hands.title('seed')).toEqual([x, y]);
  await page.mouse.move(300, 200);
  await press('Backspace');
  expect([await selectionOf(page), await text()]).toEqual([['seed'], before]);

  await page.mouse.move(...(await hands.spot(BARE)));
  await press('n');
  await page.keyboard.type('one');
  await saved(page);
  await page.keyboard.type(' two');
  await press('Escape');
  expect(await page.getByLabel('note', { exact: true }).textContent()).toBe('one two');
});

test('no panel, once loaded, spoils the canvas, and no tab is clipped', async () => {
  const picture = async () => {
    await page.mouse.move(1, 1);
    return (await hands.canvas.screenshot()).toString('base64');
  };
  await page.evaluate(() => document.fonts.ready);
  const before = await picture();
  for (const title of ['Help', 'Spreadsheet', 'Code', 'Time and memory']) {
    const sheets = await page.evaluate(() => document.styleSheets.length);
    await page.getByRole('tab', { name: title }).click();
    await page.waitForFunction((count) => document.styleSheets.length > count, sheets);
    expect((await picture()) === before, title).toBe(true);
  }
  for (const title of ['Ledger', 'Convergence']) await choose(page, title, 'Lab');
  const tabs = page.getByRole('tablist').filter({ hasText: 'Convergence' });
  expect(await tabs.evaluate(({ scrollWidth, clientWidth }) => scrollWidth - clientWidth)).toBe(0);
});
