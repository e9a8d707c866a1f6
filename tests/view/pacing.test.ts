import { afterEach, expect, test, vi } from 'vitest';
import { Pace } from '../../editor/viewport/worker/pace.ts';
import { Viewer } from '../../editor/viewport/worker/viewer.ts';
import { library } from '../../nodes/index.ts';
import { testGpu } from '../support/gpu.ts';
import { graphOf, node } from '../support/graphs.ts';
import { start } from '../support/running.ts';

const PANEL = [900, 500];
afterEach(() => vi.unstubAllGlobals());

/** Plays frames on an imagined clock. Gives the share of the time that went on drawing, and the last draft's width. */
function played(software, frameMs, msPerPixel) {
  const pace = new Pace(software);
  let [now, drawing, size] = [0, 0, PANEL];
  for (let frame = 0; frame < 200; frame++) {
    now += frameMs;
    if (!pace.admits(frameMs, now)) continue;
    size = pace.draft(PANEL, 2, false);
    const ms = msPerPixel * size[0] * size[1];
    [now, drawing] = [now + ms, drawing + ms];
    pace.drew(size, ms);
    pace.spent(ms, now);
  }
  return { share: drawing / now, width: size[0] };
}

test('drawing never takes most of the time, and is as fine as that allows', () => {
  for (const frameMs of [10, 60, 300, 2000]) expect(played(true, frameMs, 0.0015).share).toBeLessThan(0.48);
  expect(played(true, 2000, 0.0015).width).toBeGreaterThan(1.5 * played(true, 60, 0.0015).width);
  expect(played(false, 40, 2e-6).width).toBe(2 * PANEL[0]);
});

test('the viewer draws only the latest request, refines it when idle, and does nothing while hidden', async () => {
  vi.stubGlobal('ImageData', function ImageData(_, width, height) {
    return { width, height };
  });
  vi.stubGlobal('createImageBitmap', async (image) => image);
  const gpu = { ...(await testGpu()), software: true };
  const domain = node('domain', { dim: 2 });
  const simulation = await start(graphOf({ domain, view: node('view', { domain: 'domain.domain' }) }), { library });
  const reads = vi.spyOn(simulation, 'readPublished');
  let changed: (...args: unknown[]) => Promise<void>;
  const onChange = (job) => (changed = job);
  const viewer = new Viewer({ use: (job) => job(simulation, gpu), onChange, onBeforeFrame() {} });
  const widths = [];
  viewer.attach(({ bitmap }) => void widths.push(bitmap.width));
  const ask = (width, pixelRatio = 1) => viewer.set({ size: [width, 100], pixelRatio, looks: {}, dragging: false });
  const until = (width) => vi.waitFor(() => expect(widths.at(-1)).toBe(width), { timeout: 60_000 });

  await changed(simulation, gpu);
  expect(reads).not.toHaveBeenCalled();
  ask(100);
  await until(100);
  for (let width = 101; width <= 140; width++) ask(width);
  await until(140);
  expect(widths.length).toBeLessThanOrEqual(3);
  ask(500, 3);
  await until(1500);
  expect(reads).toHaveBeenCalledTimes(1);
  viewer.set(undefined);
  await changed(simulation, gpu);
  expect(reads).toHaveBeenCalledTimes(1);
});
