import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { folderWith } from './sluice.ts';

/** The MPM scene, with `code` in a node that is fused into G2P. */
function folderWithCode(code) {
  const graph = JSON.parse(readFileSync(new URL('../../graphs/checks/wgsl-material.json', import.meta.url), 'utf8'));
  graph.nodes.mine = { type: 'wgsl', params: { code }, inputs: { particles: 'mpm.particles', dt: 'mpm.dt' } };
  graph.nodes.end.inputs.particles = 'mine.particles';
  return folderWith({ 'g.json': JSON.stringify(graph) });
}

test('check and run place a misspelling in the code', () => {
  const { refusal } = folderWithCode('velocity *= 0.5;\n  velocity += dt * positon;');
  expect(refusal('check g.json')).toMatch(/Node "mine": line 2, column 20: "positon" .*Did you mean "position"/);
  expect(folderWithCode('let a = 1;\nlet b = 2').sluice('run g.json')).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/Error: Node "mine": line 2, column 10: expected ';'/),
  });
});

test('run places a wrong type, which check says that it cannot see', () => {
  const { sluice, text } = folderWithCode('velocity *= 0.5;\n  velocity = mass;');
  expect(text('check g.json')).toMatch(/types in the code of .*"mine".* --frames 0/);
  expect(sluice('run g.json --frames 0')).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/Error: Node "mine": line 2, column 12: cannot assign 'f32' to 'vec2<f32>'.\n$/),
  });
});

test('an endless loop fails the run', () => {
  expect(folderWithCode('loop { velocity.x += 1; }').sluice('run g.json')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/Error: Node "mine", frame 1: its loops took more than 10000 passes/),
  });
});
