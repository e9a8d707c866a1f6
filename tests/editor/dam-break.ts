import { presets } from '../../graphs/presets.ts';
import { library } from '../../nodes/index.ts';
import { editGraph } from '../../src/graph/edits.ts';
import { engineOf, untilFrame } from './browser.ts';

/** In 2D, with frames so short that the wave is still under way however long a test takes over its clicks. */
export const slowDamBreak = (resolution) =>
  editGraph(presets.get('dam-break'), library, (editor) => {
    for (const [name, value] of Object.entries({ dim: 2, resolution, fps: 500 })) editor.set(name, value);
  }).graph;

export const settled = (page) =>
  page.waitForFunction(() => {
    const { status, fault } = window.sluice.engine.getState();
    return status === 'ready' && !fault;
  });

/** The engine's state, some frames after the document has compiled. */
export async function framesLater(page, frames) {
  await settled(page);
  await untilFrame(page, (await engineOf(page)).frame + frames);
  return engineOf(page);
}
