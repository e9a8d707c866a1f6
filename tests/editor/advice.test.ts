import { expect, test } from 'vitest';
import { graphOf, group, node, simulationEnd } from '../support/graphs.ts';
import { engineOf } from './browser.ts';
import { handsOn } from './hands.ts';
import { editorForFile } from './pages.ts';

const editor = await editorForFile();

const inner = {
  gravity: node('add-force', { velocity: 'in.flow', dt: 'in.dt' }, { bypass: true }),
  advect: node('advect-field', {
    field: 'in.field',
    velocity: 'gravity.velocity',
    dt: 'in.dt',
    scheme: 'semi-lagrangian',
  }),
};
const graph = graphOf(
  {
    domain: node('domain', { dim: 2, resolution: 8 }),
    noise: node('random-potential', { domain: 'domain.domain' }),
    flow: node('curl', { potential: 'noise.potential' }),
    dye: node('constant-field', { domain: 'domain.domain' }),
    step: node('substep'),
    sim: node('simulation', { dye: 'dye.field' }),
    carry: node('group', { flow: 'flow.velocity', field: 'sim.dye', dt: 'step.dt' }, { group: 'carry' }),
    end: simulationEnd({ dye: 'carry.field', dt: 'step.dt' }),
  },
  {
    groups: { carry: group({ flow: 'FaceField', field: 'CellField', dt: 'Number' }, inner, { field: 'advect.field' }) },
  },
);

test('a force with no projection puts a note on the advection and its group, and a socket tells what is known', async () => {
  const page = await editor.open({ graph });
  const hands = handsOn(page);
  await page.getByRole('button', { name: 'Pause' }).click();
  const noteOn = (id) => hands.node(id).getByRole('img', { name: /^Note: / });
  await hands.dive('carry');
  await hands.node('in').getByTitle('It is divergence-free, and extrapolated.').waitFor({ state: 'attached' });
  expect(await noteOn('advect').count()).toBe(0);

  await hands.select('gravity');
  await page.keyboard.press('b');
  await hands
    .node('advect')
    .getByTitle('It is not divergence-free after "carry/gravity"')
    .waitFor({ state: 'attached' });
  expect(await noteOn('advect').getAttribute('title')).toContain('Add a Projection group');
  await hands.select('advect');
  await page.getByRole('note').getByText('is not divergence-free').waitFor();
  await page.keyboard.press('u');
  expect(await noteOn('carry').getAttribute('title')).toMatch(/^In advect: input "velocity"/);
  expect((await engineOf(page)).warnings).toEqual([]);

  await page.keyboard.press('Control+z');
  await page.waitForFunction(() => window.sluice.engine.getState().advice?.notes.length === 0);
}, 120_000);
