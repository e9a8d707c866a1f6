import { expect, test } from 'vitest';
import { testGpu } from '../support/gpu.ts';
import { BATCH, createBaseline, mismatch, withBlock } from './against-baseline.ts';

test.each(['water', 'jelly'])('the graph of %s moves as the hand-written solver does', async (material) => {
  const { device } = await testGpu();
  await withBlock(device, { material, block: 0.16 }, async (start) => {
    const [simulation, baseline] = [await start(), await createBaseline(device, { material, blockCells: 8 })];
    await baseline.advance(10 * BATCH);
    expect((await mismatch(simulation, baseline)).centre).toBeGreaterThan(0.01);
    while (simulation.frame < 10) await simulation.advance();
    const { centre, energy } = await mismatch(simulation, baseline);
    baseline.destroy();
    expect(simulation.steps).toBe(10 * BATCH);
    expect(centre).toBeLessThan(1e-5);
    expect(energy).toBeLessThan(1e-3);
  });
});
