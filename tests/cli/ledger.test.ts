import { expect, test } from 'vitest';
import { serializeGraph } from '../../src/graph/file.ts';
import { counter } from '../editor/small-graphs.ts';
import { DIVISION, jellyWith } from '../lab/scenes.ts';
import { folderWith } from './sluice.ts';

test('ledger prints a row for each node, and refuses a graph with nothing to weigh', () => {
  const { text, json, sluice } = folderWith({ 'counter.json': serializeGraph(counter()) });
  const line = 'ledger mpm-drop --set dim=2 --set resolution=16 --frames 1';
  const { frame, dt, accounts } = json(line);
  const gravity = accounts[0].rows.find(({ node }) => node === 'mpm/explicit/accelerate');
  expect([frame, gravity.change.momentum[1] / (accounts[0].before.mass * dt)]).toEqual([2, expect.closeTo(-9.81, 3)]);
  expect(text(line)).toMatch(/^ +mpm\/explicit\/accelerate +\. +\. +-[\d.]+ /m);
  expect(sluice('ledger counter.json')).toMatchObject({ status: 2, stderr: expect.stringMatching(/carries nothing/) });
});

test.each(['run', 'ledger'])('%s names the first node at fault in a blow-up, and its particle', (command) => {
  const { sluice } = folderWith({ 'planted.json': serializeGraph(jellyWith(DIVISION)) });
  expect(sluice(`${command} planted.json --frames 3 --json`)).toMatchObject({
    status: 1,
    stdout: '',
    stderr: expect.stringMatching(
      /Error: Node "mpm\/planted", frame 2: in substep \d+ its velocity .*particle 37, at /,
    ),
  });
});
