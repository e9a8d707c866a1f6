import { expect, test } from 'vitest';
import { fragmentOf } from '../../editor/files/link.ts';
import { folderWith } from '../cli/sluice.ts';
import { CUBE_POINTS, CUBE_QUADS } from '../io/shapes.ts';
import { graphOf as graphWith, group, node, probe } from '../support/graphs.ts';
import { graphOf } from './browser.ts';
import { choose, drop, editorForFile, saved } from './pages.ts';

// Documents need no GPU, and pages without one start several times faster.
const editor = await editorForFile({ webgpu: false });

const MARKUP = '<img src=x onerror="window.ran = true"><b>bold</b>';
const BALL = graphWith({ ball: node('sphere', { radius: 0.2 }) }, { params: { size: { type: 'number', default: 1 } } });
const cubeOf = (side) =>
  [
    ...CUBE_POINTS.map((point) => `v ${point.map((bit) => bit * side).join(' ')}`),
    ...CUBE_QUADS.map((quad) => `f ${quad.map((corner) => corner + 1).join(' ')}`),
  ].join('\n');

const field = (page, name) => page.getByLabel(name, { exact: true });
const stateOf = (page, key) => page.evaluate((name) => window.sluice.document.getState()[name], key);
const opened = (page) => page.waitForFunction(() => window.sluice?.document.getState().opened > 0);
const select = (page, id) =>
  page.evaluate((selection) => window.sluice.document.setState({ selection }), id ? [id] : []);

async function type(page, name, text) {
  await field(page, name).click();
  await page.keyboard.type(text);
  await page.keyboard.press('Enter');
}

test('the inspector takes typing, refuses in place, exposes, and undoes a drag in one step', async () => {
  const page = await editor.open({ graph: BALL });
  await select(page, 'ball');
  await type(page, 'centre y', '3/4');
  await type(page, 'radius', '-1');
  await page.getByText('but is -1').waitFor();
  await page.keyboard.press('Escape');
  const typed = await graphOf(page);
  expect(typed.nodes.ball.params).toMatchObject({ radius: 0.2, centre: { 1: 0.75 } });

  const { x, y } = await field(page, 'radius').boundingBox();
  await page.mouse.move(x + 10, y + 10);
  await page.mouse.down();
  await page.mouse.move(x + 70, y + 10, { steps: 6 });
  const during = (await graphOf(page)).nodes.ball.params.radius;
  await page.mouse.up();
  expect(during).toBeGreaterThan(0.25);
  await page.keyboard.press('Control+z');
  expect(await graphOf(page)).toEqual(typed);

  await field(page, 'Options of radius').click();
  await page.getByRole('menuitem', { name: 'Expose' }).click();
  await type(page, 'radius', '=size / 8');
  await page.getByText('0.125 m').waitFor();
  const { params, nodes } = await graphOf(page);
  expect([params.radius.default, nodes.ball.params.radius]).toEqual([{ expr: 'size / 8' }, { param: 'radius' }]);
});

test('an unknown node saves with nothing lost, markup stays text, and a bad file changes nothing', async () => {
  const graph = graphWith(
    {
      odd: node(
        MARKUP,
        { weave: MARKUP, size: { keys: [[0, 1]] }, shape: 'ball.shape' },
        { version: 4, label: MARKUP },
      ),
      ball: node('sphere', { radius: 'odd.radius' }),
      mine: node('group', {}, { group: 'mine' }),
    },
    {
      title: MARKUP,
      help: MARKUP,
      groups: {
        mine: {
          ...group({ x: MARKUP }, {}, {}),
          help: MARKUP,
          citation: MARKUP,
          equation: `\\text{${MARKUP}} \\href{https://a.invalid}{x}`,
        },
      },
    },
  );
  const page = await editor.open({ graph });
  expect(await field(page, 'Graph title').inputValue()).toBe(MARKUP);
  await select(page, 'odd');
  await page.getByRole('region', { name: 'Kept as stored' }).getByText('<b>bold</b>').waitFor();
  await page.getByRole('tab', { name: 'Help' }).click();
  for (const id of ['odd', undefined, 'mine']) {
    await select(page, id);
    await page.locator('.help').getByText(MARKUP).first().waitFor();
  }
  await page.locator('.help math').waitFor({ state: 'attached' });
  expect([
    await page.locator('b:text-is("bold"), img[src=x], .help [href]').count(),
    await page.evaluate(() => window.ran),
  ]).toEqual([0, undefined]);

  await drop(page, { 'cut.json': '{\n"format": "sluice-graph",' });
  await page.getByText('cut.json is not valid JSON at line 2').waitFor();
  await drop(page, { 'empty.obj': '# nothing' });
  await page.getByText('Mesh "empty.obj": it has no faces').waitFor();
  const { name, text } = await saved(page);
  expect([name, JSON.parse(text)]).toEqual(['given.json', graph]);

  const exported = await saved(page, () => choose(page, 'Export LiteGraph'));
  await drop(page, { 'back.litegraph.json': exported.text });
  await expect.poll(() => stateOf(page, 'name'), { timeout: 30_000 }).toBe('back');
  expect(await graphOf(page)).toEqual(graph);
});

test('unsaved work outlives a reload, a second tab, and opening something else', async () => {
  const page = await editor.open({ query: '?preset=splash' });
  const speedOf = async (tab) => (await graphOf(tab)).params.speed.default;
  await type(page, 'speed', '4');
  await field(page, 'speed').click();
  await page.keyboard.type('5');
  await page.reload();
  await opened(page);
  expect([await speedOf(page), await stateOf(page, 'saved')]).toEqual([5, undefined]);

  const other = await page.context().newPage();
  await other.goto(page.url());
  await type(other, 'speed', '6');
  await other.getByRole('button', { name: 'Presets' }).click();
  await field(other, 'Search presets').fill('funn');
  await other.keyboard.press('Enter');
  await other.getByText('is kept under').waitFor();
  expect(other.url()).toMatch(/preset=funnel$/);
  await other.close();

  await page.reload();
  await opened(page);
  expect(await speedOf(page)).toBe(5);
  await choose(page, 'Recover');
  await page.getByRole('dialog').getByRole('button', { name: 'Open' }).click();
  expect(await speedOf(page)).toBe(6);
});

test('code in a link opens paused and shown, with errors at their line, and a draft is applied on leaving', async () => {
  const code = 'param drag = 1;\nvelocity *= exp(-drag * dt);';
  const inner = group({}, { slow: { type: 'wgsl', params: { code } } }, {});
  const graph = graphWith({ outer: node('group', {}, { group: 'inner' }) }, { groups: { inner } });
  const page = await editor.open({ query: fragmentOf(graph, 'sent') });
  await field(page, 'Code of slow').getByText('exp').waitFor();
  expect(await page.evaluate(() => window.sluice.engine.getState().playing)).toBe(false);
  await field(page, 'Code of slow').click();
  await page.keyboard.press('Control+End');
  await page.keyboard.insertText('\nlet a = 1);');
  await page.locator('.code-error', { hasText: 'Line 3, column 10' }).waitFor();
  expect(await page.locator('.cm-lintRange-error').textContent()).toBe(')');
  await field(page, 'Node label').click();
  expect((await graphOf(page)).groups.inner.nodes.slow.params.code).toBe(`${code}\nlet a = 1);`);
  await page.keyboard.press('Escape');
  await page.keyboard.press('Control+z');
  await page.locator('.code-error').waitFor({ state: 'detached' });
  expect(await field(page, 'Code of slow').textContent()).not.toContain('let a');
});

test('numbered meshes that are dropped together are one sequence, which a shorter one replaces whole', async () => {
  const page = await editor.open({ graph: BALL });
  await drop(page, { 'grow_0007.obj': cubeOf(1), 'grow_0008.obj': cubeOf(2), 'grow_0030.obj': cubeOf(3) });
  await page.getByText('grow_####.obj is in a new node, "grow"').waitFor();
  await drop(page, { 'grow_0001.obj': cubeOf(1), 'grow_0025.obj': cubeOf(2) });
  await page.getByText('grow_####.obj is now "file" of "grow"').waitFor();
  const { files, nodes } = JSON.parse((await saved(page)).text);
  expect([nodes.grow.params.file, ...Object.keys(files)]).toEqual(['grow_####.obj', 'grow_0001.obj', 'grow_0025.obj']);
});

test('a dropped mesh is saved along in its latest form, and the file runs in the CLI from another folder', async () => {
  const graph = graphWith(
    {
      domain: node('domain', { dim: 2, resolution: 8 }),
      mesh: node('import-mesh', { file: { param: 'body' } }),
      shape: node('mesh-shape', { mesh: 'mesh.mesh', domain: 'domain.domain' }),
      seed: node('seed-particles', { domain: 'domain.domain', shape: 'shape.shape' }),
      right: node('measure-particles', { particles: 'seed.particles', formula: 'position.x', combine: 'max' }),
      width: probe('right.value'),
    },
    { params: { body: { type: 'file', default: '' } } },
  );
  const page = await editor.open({ graph });
  await drop(page, { 'cube.obj': cubeOf(0.25) });
  await page.getByText('cube.obj is now "body" of the graph').waitFor();
  await drop(page, { 'cube.obj': cubeOf(0.5) });
  await page.getByText('cube.obj is reloaded').waitFor();
  await drop(page, { 'spare.obj': cubeOf(1) });
  await page.getByText('in a new node, "spare"').waitFor();
  await field(page, 'Clear file').click();
  await page.reload();
  await opened(page);
  const { text } = await saved(page);
  expect(Object.keys(JSON.parse(text).files)).toEqual(['cube.obj']);
  const [width] = folderWith({ 'a/b.json': text }).json('run a/b.json --frames 0').probes.width;
  expect(Math.abs(width - 0.47)).toBeLessThan(0.05);
});
