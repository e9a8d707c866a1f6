import { mean } from '../methods/harness/check.ts';
import { advanceTo, withScenes } from '../methods/harness/scene.ts';
import { inTurns } from './against-baseline.ts';
import { memoryOf, timeByNode } from './usage.ts';

const [WARM_UP, FRAMES] = [8, 2];
const DAM = { dim: 3, dt: 1, waterAt: [0, 0, 0], waterSize: [1, 1.2, 1.4], ballAt: [0.6, 0.15, 0.35], density: 500 };

const withDam = (device, work) => withScenes(device, 'iq-mpm/ball', { set: DAM }, work);

const liquidAlone = (editor) => {
  editor.disconnect('seedSolid.shape');
  editor.link('water.shape', 'seedLiquid.shape');
};

const liquidStep = (editor) => {
  liquidAlone(editor);
  const inputs = { particles: 'sim.liquid', domain: 'domain.domain' };
  editor.level.nodes.step = { type: 'group', version: 1, group: 'liquid-step', params: { courant: 0.4 }, inputs };
  editor.link('sim.solid', 'end.solid');
  editor.link('step.particles', 'end.liquid');
};

/** After 0.16 s of a dam break, which each solver runs for itself. Iterations are sampled on the way. */
async function falling(start, set, edit) {
  const simulation = await start({ set, edit });
  const counts = [];
  while (simulation.frame < WARM_UP) {
    await advanceTo(simulation, simulation.frame + 2);
    counts.push((await simulation.probes()).iterations);
  }
  return Object.assign(simulation, { meanIterations: mean(counts) });
}

async function againstLiquid(device) {
  const rows = [];
  for (const resolution of [32, 64]) {
    await withDam(device, async (start) => {
      const sides = [
        await falling(start, { resolution }, liquidAlone),
        await falling(start, { resolution }, liquidStep),
      ];
      const before = sides.map(({ steps }) => steps);
      const seconds = await inTurns(
        sides.map((simulation) => () => simulation.advance()),
        FRAMES,
      );
      const [iq, liquid] = seconds.map((time, at) => (1e3 * time) / (sides[at].steps - before[at]));
      const jacobi = await start({ set: { resolution, 'step.preconditioner': 'jacobi' }, edit: liquidAlone });
      await jacobi.restore(await sides[0].snapshot());
      rows.push({
        cells: `${resolution}³`,
        'IQ-MPM, ms': iq,
        'Liquid Step, ms': liquid,
        ratio: iq / liquid,
        iterations: sides[0].meanIterations,
        'Jacobi, at the end': (await jacobi.probes()).iterations,
      });
    });
  }
  return rows;
}

/** A fused kernel counts for the first node that it is named after. */
function byNode(device) {
  return withDam(device, async (start) => {
    const simulation = await falling(start, { resolution: 48, radius: 0.15 });
    const nameOf = (node) => node.split(' + ')[0].replace(/(multigrid|newton|correct|updateSolid)\/.*/, '$1');
    return timeByNode(simulation, 1, nameOf);
  });
}

/** The last row has the second one's contents, in a corner of a tank 8 times as large. */
async function memory(device) {
  const rows = [];
  for (const [resolution, side] of [
    [32, 1],
    [48, 1],
    [64, 1],
    [96, 2],
  ]) {
    await withDam(device, async (start) => {
      const simulation = await start({ set: { resolution, tank: [side, side, side], fps: 500 } });
      await simulation.advance();
      const held = await memoryOf(simulation, ['end.liquid', 'end.solid']);
      rows.push({ cells: `${resolution}³`, 'tank, m': side, ...held });
    });
  }
  return rows;
}

export const IQ_PARTS = {
  iq: { title: 'An IQ-MPM step with the liquid alone, against Liquid Step', measure: againstLiquid },
  'iq-nodes': { title: 'An IQ-MPM step with a ball in the water at 48³, by node', measure: byNode },
  'iq-memory': { title: 'The memory of IQ-MPM', measure: memory },
};
