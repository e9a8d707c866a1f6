import { advanceTo, withScenes } from '../methods/harness/scene.ts';
import { together } from '../methods/iq-mpm/edits.ts';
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

/** The zone then sums the iterations of every step. */
const counting = (editor) => {
  editor.node('sim').params.counted = 0;
  editor.add('count', {
    type: 'math',
    params: { formula: 'a + b' },
    inputs: { a: 'sim.counted', b: 'step.iterations' },
  });
  editor.link('count.number', 'end.counted');
  editor.link('end.counted', 'iterations.value');
};

const tallyOf = async (simulation) => ({ steps: simulation.steps, iterations: (await simulation.probes()).iterations });

/** Runs a dam break for 0.16 s as the solver is shipped, and gives that simulation and a copy for each of `variants`. */
async function falling(start, resolution, solver, variants) {
  const edit = together(solver, counting);
  const shipped = await start({ set: { resolution }, edit });
  await advanceTo(shipped, WARM_UP);
  const all = [shipped];
  for (const variant of variants) {
    const copy = await start({ set: { resolution }, edit: together(edit, (editor) => editor.set(...variant)) });
    await copy.restore(await shipped.snapshot());
    all.push(copy);
  }
  return all;
}

/** Each side's means over the steps of the next frames. */
async function raced(sides) {
  const before = [];
  for (const side of sides) before.push(await tallyOf(side));
  const seconds = await inTurns(
    sides.map((side) => () => side.advance()),
    FRAMES,
  );
  const means = [];
  for (const [at, side] of sides.entries()) {
    const { steps, iterations } = await tallyOf(side);
    for (const warning of side.warnings) console.warn(warning);
    const taken = steps - before[at].steps;
    means.push({
      ms: (1e3 * seconds[at]) / taken,
      iterations: (iterations - before[at].iterations) / taken,
      overall: iterations / steps,
    });
  }
  return means;
}

/** IQ-MPM ships with a tolerance of 1e-3, and Liquid Step with 1e-5. Each is timed at both. */
async function againstLiquid(device) {
  const rows = [];
  for (const resolution of [32, 64]) {
    await withDam(device, async (start) => {
      const [loose, tight, jacobi, liquidTight, liquidLoose] = await raced([
        ...(await falling(start, resolution, liquidAlone, [
          ['step.tolerance', 1e-5],
          ['step.preconditioner', 'jacobi'],
        ])),
        ...(await falling(start, resolution, liquidStep, [['step.tolerance', 1e-3]])),
      ]);
      const row = (tolerances, iq, liquid, more) => ({
        cells: `${resolution}³`,
        tolerances,
        'IQ-MPM, ms': iq.ms,
        'Liquid Step, ms': liquid.ms,
        ratio: iq.ms / liquid.ms,
        "Liquid Step's iterations": liquid.iterations,
        iterations: iq.iterations,
        'with Jacobi': '',
        'from the start': '',
        ...more,
      });
      rows.push(
        row('as shipped', loose, liquidTight, { 'with Jacobi': jacobi.iterations, 'from the start': loose.overall }),
        row('both 1e-3', loose, liquidLoose),
        row('both 1e-5', tight, liquidTight),
      );
    });
  }
  return rows;
}

/** A fused kernel counts for the first node that it is named after. */
function byNode(device) {
  return withDam(device, async (start) => {
    const simulation = await start({ set: { resolution: 48, radius: 0.15 } });
    await advanceTo(simulation, WARM_UP);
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
