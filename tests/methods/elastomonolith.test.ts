import { expect, test } from 'vitest';
import { bandOrder } from '../../nodes/monolith/band-order.ts';
import { layOutFilled, splitBox } from '../../nodes/solids/layout.ts';
import { testGpu } from '../support/gpu.ts';
import { withScenes } from './harness/scene.ts';
import { testMethod } from './harness/suite.ts';

testMethod('elastomonolith');

const withSlab = async (changes, work) => withScenes((await testGpu()).device, 'loaded-slab', changes, work);

test('a solve that stops short says so on its node', () =>
  withSlab({ set: { 'couple.maxSolverIterations': 2 } }, async (start) => {
    const simulation = await start();
    await simulation.advance();
    expect(simulation.warnings).toEqual([expect.stringMatching(/couple.solve.solve.*stopped after 2 iterations/)]);
  }));

test('a pressure system with no coupling is refused', () =>
  withSlab(
    { edit: (editor) => editor.inside('couple').inside('solve').link(undefined, 'assemble.coupling') },
    (start) => expect(start()).rejects.toThrow('input "system" needs input "coupling" too'),
  ));

test('the band of two beams is as narrow as one is thick, whichever way they lie', () => {
  const beams = [
    [30, 2],
    [2, 30],
  ].map((counts) => layOutFilled(2, splitBox(2, [0, 0, 0], [1, 1, 1], counts)));
  const { vertices, reach } = bandOrder(beams.map(({ shares, corners }) => ({ vertices: shares.length, corners })));
  expect([...vertices.toSorted()]).toEqual([...Array(2 * 93).keys()]);
  expect(reach).toBeLessThanOrEqual(6);
});
