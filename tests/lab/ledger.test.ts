import { expect, test } from 'vitest';
import { scales } from '../../nodes/scales.ts';
import { keepLedger, ledgerOnce, readLedger } from '../../src/lab/ledger.ts';
import { columnsOf, plus, sumOf } from '../../src/lab/totals.ts';
import { counter } from '../editor/small-graphs.ts';
import { edited } from '../scenes/scene.ts';
import { node } from '../support/graphs.ts';
import { advance } from '../support/running.ts';
import { jellyWith, preset, run } from './scenes.ts';

const named = (ledger, name) => ledger.accounts.find((account) => account.name === name);
const changeAt = ({ rows }, path) => rows.find((row) => row.node === path).change;
const spinOf = ({ angularMomentum }) => angularMomentum[2];

/** The rows add up to the step's change, and the step ends where the ledger says that it will. */
async function balanced(simulation) {
  await keepLedger(simulation, scales);
  const ledger = await readLedger(simulation);
  await simulation.substep();
  const next = await readLedger(simulation);
  for (const { name, dim, before, after, rounding, rows } of ledger.accounts) {
    const [whole, summed] = [plus(after, before, -1), sumOf(rows.map(({ change }) => change))];
    for (const { title, of } of columnsOf(dim)) {
      expect(Math.abs(of(summed) - of(whole)), `${name}: ${title}`).toBeLessThanOrEqual(1e-6 * of(rounding));
      expect(Math.abs(of(named(next, name).before) - of(after)), `${name}: ${title}`).toBeLessThanOrEqual(
        50 * of(rounding),
      );
    }
  }
  return ledger;
}

test("on the spinning disc, PIC's loss of angular momentum is G2P's, and APIC has none", async () => {
  const simulation = await run(preset('spinning-disc', { resolution: 52 }));
  const before = await advance(simulation, 1);
  const ledger = await balanced(simulation);
  const after = await simulation.probes();
  const [pic, apic] = [named(ledger, 'pic'), named(ledger, 'apic')];

  // The preset's own probes are the independent measure.
  const lost = after.picAngularMomentum - before.picAngularMomentum;
  expect(lost).toBeLessThan(-0.01 * before.picAngularMomentum);
  expect(spinOf(changeAt(pic, 'pic/g2p')) / lost).toBeCloseTo(1, 3);
  expect(spinOf(apic.before) / before.apicAngularMomentum).toBeCloseTo(1, 4);
  for (const { node, change } of [...pic.rows.filter((row) => row.node !== 'pic/g2p'), ...apic.rows])
    expect(Math.abs(spinOf(change)), node).toBeLessThan(1e-3 * -lost);
  expect(apic.rows.map((row) => row.node)).toEqual(expect.arrayContaining(['apic/p2g', 'apic/g2p', 'apic/advect']));
});

test("a user's own node is charged with just what it does, and gravity with m g dt", async () => {
  const simulation = await run(jellyWith('velocity.x += 2.0; mass *= 1.5;'));
  const { dt, accounts } = await balanced(simulation);
  const [account] = accounts;
  const { mass } = account.before;
  const planted = changeAt(account, 'mpm/planted');
  expect(planted.mass / mass).toBeCloseTo(0.5, 5);
  expect(planted.momentum[0] / mass).toBeCloseTo(3, 4);
  expect(changeAt(account, 'mpm/explicit/accelerate').momentum[1] / (mass * dt)).toBeCloseTo(-9.81, 3);
});

test('the stored energy is that of the material', async () => {
  const graph = edited(preset('mpm-drop', { dim: 2, resolution: 16, centre: [0.5, 0.3, 0.5] }), (editor) =>
    editor.add('elastic', node('probe', { value: 'totals.elastic' })),
  );
  const simulation = await run(graph);
  const { elastic } = await advance(simulation, 4);
  const [account] = (await ledgerOnce(simulation, scales)).accounts;
  expect(elastic).toBeGreaterThan(1);
  expect(account.before.stored / elastic).toBeCloseTo(1, 4);
  expect(account.rows.filter(({ change }) => change.stored !== 0).map((row) => row.node)).toContain('mpm/deform');
});

test('away from walls, the linear spline on faces moves momentum and angular momentum both ways with no loss', async () => {
  const graph = edited(preset('dam-break', { dim: 2, resolution: 16, transfer: 'apic' }), (editor) => {
    const code = 'position = 0.3 * position + 0.3; velocity = 3.0 * Vec(0.4 - position.y, position.x - 0.37);';
    editor.add('aloft', node('wgsl', { code, particles: editor.node('sim').inputs.particles }));
    editor.link('aloft.particles', 'sim.particles');
  });
  const simulation = await run(graph);
  await simulation.substep();
  const [account] = (await balanced(simulation)).accounts;
  for (const transfer of ['liquid/p2g', 'liquid/g2p']) {
    const { mass, momentum, angularMomentum } = changeAt(account, transfer);
    expect(Math.abs(mass)).toBeLessThan(account.rounding.mass);
    expect(Math.hypot(...momentum)).toBeLessThan(2 * account.rounding.momentum[0]);
    if (transfer.endsWith('p2g')) expect(Math.abs(angularMomentum[2])).toBeLessThan(2 * spinOf(account.rounding));
  }
});

test.each([
  ['floating-box', { dim: 2, resolution: 16 }, ['particles', 'rigid']],
  ['smoke-plume', { dim: 2, resolution: 16 }, ['velocity', 'particles']],
  ['mach-3-step', { resolution: 24 }, ['gas']],
])('the books of %s balance', async (name, settings, accounts) => {
  const simulation = await run(preset(name, settings));
  await advance(simulation, 1);
  const ledger = await balanced(simulation);
  expect(ledger.accounts.map((account) => account.name)).toEqual(accounts);
  expect(ledger.accounts[0].rows.filter(({ change }) => change.energy !== 0).length).toBeGreaterThan(1);
});

test('keeping books adds no dispatch to a frame, and changes no bit', async () => {
  const outcomes = [];
  for (const keeps of [false, true]) {
    const simulation = await run(preset('mpm-drop', { dim: 2, resolution: 16 }), { batch: 1 });
    if (keeps) await keepLedger(simulation, scales).then(() => readLedger(simulation));
    const { timings } = await simulation.measure();
    await simulation.advance();
    outcomes.push([
      timings.map(({ node, label, dispatches }) => [node, label, dispatches]),
      await simulation.snapshot(),
    ]);
  }
  expect(outcomes[1]).toEqual(outcomes[0]);
});

test('a graph with no matter has no accounts', async () => {
  expect((await ledgerOnce(await run(counter()), scales)).accounts).toEqual([]);
});
