import { unzipSync } from 'fflate';
import { beforeAll, expect, test } from 'vitest';
import { POURING } from '../cli/runs.ts';
import { graphOf, math, node, probe, simulationEnd } from '../support/graphs.ts';
import { untilFrame } from './browser.ts';
import { choose, editorForFile, saved } from './pages.ts';

const editor = await editorForFile();
let page: Awaited<ReturnType<typeof editor.open>>;
beforeAll(async () => {
  const nodes = {
    ...POURING.nodes,
    drops: node('export', { data: 'end.particles', name: '<b>drops', formats: 'ply,vtk', attributes: 'velocity' }),
    view: node('view', { domain: 'domain.domain', particles: 'end.particles', width: 64, height: 48 }),
  };
  page = await editor.openApart({ graph: graphOf(nodes), viewport: { width: 900, height: 800 } });
  page.setDefaultTimeout(30_000);
  await untilFrame(page, 1);
});

async function fillIn(item, values) {
  await choose(page, item);
  for (const [label, value] of Object.entries(values)) {
    const field = page.getByRole('dialog').locator('label', { hasText: label }).locator('input, select').first();
    if (value === true) await field.check();
    else await (typeof value === 'number' ? field.fill(String(value)) : field.selectOption(value));
  }
}

const press = (name) => page.getByRole('dialog').getByRole('button', { name, exact: true }).click();

const downloaded = async (button) => (await saved(page, () => press(button))).bytes;

test('frames are exported to a ZIP file, as the nodes and the dialog say', async () => {
  const choices = { surface: 'obj', Probes: true, Pictures: true, 'Number of frame 0': 100 };
  await fillIn('Export frames', { ...choices, 'First frame': 1, 'Last frame': 2 });
  const files = unzipSync(await downloaded('Export'));
  const text = (name) => Buffer.from(files[name]).toString('latin1');
  const { sequences } = JSON.parse(text('sluice.json'));
  expect(sequences.map(({ format, firstFrame, lastFrame }) => `${format} ${firstFrame} ${lastFrame}`)).toEqual(
    ['ply', 'vtk', 'obj', 'png'].map((format) => `${format} 1 2`),
  );
  const frames = sequences.flatMap(({ files: pattern }) =>
    ['0101', '0102'].map((number) => pattern.replace('####', number)),
  );
  expect(Object.keys(files).sort()).toEqual([...frames, '_b_drops.pvd', 'probes.csv', 'sluice.json'].sort());
  expect(text('_b_drops_0102.ply')).toMatch(/element vertex 768\n(property float v?[xyz]\n){6}end_header/);
  expect(text('probes.csv')).toMatch(/^frame,time,front\r\n101,0\.04\d+,0\.4\d+\r\n102,0\.08\d+,0\.7\d+\r\n$/);
  expect(page.errors).toEqual([]);
});

test('an export to a folder makes a new one each time', async () => {
  await page.evaluate(() => Object.assign(window, { showDirectoryPicker: () => navigator.storage.getDirectory() }));
  for (const name of ['given', 'given-2']) {
    await fillIn('Export frames', { drops: 'npy', 'Save as': 'folder', 'Last frame': 0 });
    await press('Export');
    await page.getByText(`Saved the folder ${name}.`).waitFor();
  }
  const manifest = await page.evaluate(async () => {
    const folder = await (await navigator.storage.getDirectory()).getDirectoryHandle('given-2');
    return JSON.parse(await (await (await folder.getFileHandle('sluice.json')).getFile()).text());
  });
  expect(manifest).toMatchObject({ frames: 0, finished: true, sequences: [{ name: '<b>drops', format: 'npy' }] });
});

test('a video has the size and length asked for, and shows the motion', async () => {
  await fillIn('Record video', { Width: 160, Height: 120, 'Frames a second': 2, 'Last frame': 3 });
  const bytes = [...(await downloaded('Record'))];
  const seen = await page.evaluate(async (given) => {
    const video = document.createElement('video');
    const once = (event) => new Promise((resolve) => video.addEventListener(event, resolve, { once: true }));
    video.src = URL.createObjectURL(new Blob([Uint8Array.from(given)], { type: 'video/mp4' }));
    await once('loadeddata');
    const context = new OffscreenCanvas(160, 120).getContext('2d');
    const pictures = [];
    for (const time of [0.25, 0.75, 1.25, 1.75]) {
      video.currentTime = time;
      await once('seeked');
      // On a busy machine the element may still hold the picture from before the seek.
      let shown = new VideoFrame(video);
      while (shown.timestamp < 1e6 * (time - 0.5)) {
        shown.close();
        await new Promise(requestAnimationFrame);
        shown = new VideoFrame(video);
      }
      context.drawImage(shown, 0, 0);
      shown.close();
      pictures.push(context.getImageData(0, 0, 160, 120).data);
    }
    const changed = pictures.map((now) => now.filter((level, at) => Math.abs(level - pictures[0][at]) > 40).length);
    return { size: [video.videoWidth, video.videoHeight], seconds: video.duration, changed };
  }, bytes);
  expect(seen).toMatchObject({ size: [160, 120], seconds: 2 });
  // The stream reaches farther in each frame.
  for (const frame of [1, 2, 3]) expect(seen.changed[frame]).toBeGreaterThan(seen.changed[frame - 1] + 300);
  expect(page.errors).toEqual([]);
});

test('a frame that fails is named, and the frames before it are kept', async () => {
  const graph = graphOf({
    sim: node('simulation', { left: 3, fps: 1000 }),
    less: math('a - 1', { a: 'sim.left' }),
    end: simulationEnd({ left: 'less.number' }),
    ratio: math('1 / a', { a: 'end.left' }),
    watched: probe('ratio.number'),
  });
  await page.context().close();
  page = await editor.open({ graph, viewport: { width: 900, height: 800 } });
  await untilFrame(page, 1);
  await fillIn('Export frames', { Probes: true, 'Last frame': 9 });
  const files = unzipSync(await downloaded('Export'));
  expect(Buffer.from(files['probes.csv']).toString().trim().split('\n').length).toBe(4);
  expect(await page.getByRole('dialog').getByRole('alert').textContent()).toMatch(/^Node "watched", frame 3: /);
});
