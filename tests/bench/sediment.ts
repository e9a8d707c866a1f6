import { mean } from '../methods/harness/check.ts';
import { withScenes } from '../methods/harness/scene.ts';
import { inTurns } from './against-baseline.ts';
import { memoryOf, timeByNode } from './usage.ts';

const [STEP, SUBSTEPS, FRAMES] = [0.004, 8, 3];
/** Water runs along a tank, over and through a bed of sand. A frame is one step. */
const FLOODED_BED = {
  dim: 3,
  resolution: 64,
  fps: 1 / STEP,
  waterFrom: [0, 0, 0],
  waterTo: [1, 0.375, 1],
  sandFrom: [0, 0, 0],
  sandTo: [1, 0.125, 1],
  'water.velocity': [0.5, 0, 0],
  'step.minSubsteps': SUBSTEPS,
};

const withBed = (device, work) => withScenes(device, 'sediment-mixture/tank', { set: FLOODED_BED }, work);
const domain = 'domain.domain';

/** Leaves one phase in the zone, under a group that calls it `socket`. A group that is given a dt gets a CFL Step too. */
const alone = (phase, group, socket, { params = {}, inputs = {} }) => ({
  edit(editor) {
    const [seed, particles] = [`${phase === 'liquid' ? 'water' : 'grains'}.particles`, 'sim.particles'];
    for (const id of ['iterations', 'substeps', 'undelivered']) editor.remove(id);
    Object.assign(editor.level.nodes, {
      sim: { type: 'simulation', params: { fps: 1 / STEP }, inputs: { particles: seed } },
      cfl: { type: 'cfl-step', params: { courant: 0.6, affine: false }, inputs: { particles, domain } },
      substep: { type: 'substep', inputs: { limit: 'cfl.limit' } },
      step: { type: 'group', version: 1, group, params, inputs: { [socket]: particles, domain, ...inputs } },
      end: { type: 'simulation-end', zone: 'sim', inputs: { particles: `step.${socket}`, dt: inputs.dt ?? 'step.dt' } },
    });
  },
});

const material = 'sand.material';
const SIDES = {
  'Mixture Step': {},
  'Pore Liquid Step': alone('liquid', 'pore-liquid-step', 'liquid', {
    inputs: { dt: 'substep.dt', crossing: 'cfl.crossing' },
  }),
  'Sediment Substeps': alone('sand', 'sediment-substeps', 'sediment', {
    params: { minSubsteps: SUBSTEPS },
    inputs: { dt: 'substep.dt', material, first: 'grains.particles' },
  }),
  'Liquid Step': alone('liquid', 'liquid-step', 'particles', {}),
  'MPM Step': alone('sand', 'mpm-step', 'particles', { params: { maxStep: STEP / SUBSTEPS }, inputs: { material } }),
};

function againstParts(device) {
  return withBed(device, async (start) => {
    const simulations = [];
    for (const side of Object.values(SIDES)) simulations.push(await start(side));
    const turns = simulations.map((simulation) => () => simulation.advance());
    await inTurns(turns, 2);
    const seconds = await inTurns(turns, FRAMES);
    const { substeps } = await simulations[0].probes();
    const steps = simulations.map((simulation) => simulation.steps / simulation.frame);
    if (substeps !== SUBSTEPS || `${steps}` !== `${[1, 1, 1, 1, SUBSTEPS]}`)
      throw new Error('The sides took different steps.');
    const row = (run, time, target = '') => ({
      run,
      'ms a step': (1e3 * time) / FRAMES,
      'mixture over it': seconds[0] / time,
      target,
    });
    return [
      ...Object.keys(SIDES).map((name, at) => row(name, seconds[at])),
      row('its two steps apart', seconds[1] + seconds[2], 1.5),
      row('Liquid Step and MPM Step', seconds[3] + seconds[4]),
    ];
  });
}

/** A fused kernel counts for the node that it is named after, and the pressure solve as one. */
function byNode(device) {
  return withBed(device, async (start) => {
    const simulation = await start();
    await inTurns([() => simulation.advance()], 2);
    return timeByNode(simulation, 2, (node) => node.replace(/multigrid\/.*/, 'solve'));
  });
}

/** The last row has the first one's contents, in a corner of a tank 27 times as large. */
async function scaling(device) {
  const rows = [];
  for (const [resolution, side] of [
    [32, 1],
    [48, 1],
    [64, 1],
    [96, 3],
  ]) {
    await withBed(device, async (start) => {
      const simulation = await start({ set: { resolution, size: [side, side, side] } });
      const iterations = [];
      while (simulation.frame < FRAMES) {
        await simulation.advance();
        iterations.push((await simulation.probes()).iterations);
      }
      const held = await memoryOf(simulation, ['end.liquid', 'end.sediment']);
      rows.push({ cells: `${resolution}³`, 'tank, m': side, 'pressure iterations': mean(iterations), ...held });
    });
  }
  return rows;
}

export const SEDIMENT_PARTS = {
  sediment: { title: 'A mixture step at 64³, against its liquid and its sand run apart', measure: againstParts },
  'sediment-nodes': { title: 'A mixture step at 64³, by node', measure: byNode },
  'sediment-scaling': { title: "A mixture's pressure iterations and memory", measure: scaling },
};
