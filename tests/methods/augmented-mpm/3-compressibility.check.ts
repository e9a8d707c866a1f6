import { SimulationError } from '../../../src/errors.ts';
import { type Case, type Check, mean, within } from '../harness/check.ts';
import { follow } from '../harness/scene.ts';
import { PAPER } from './paper.ts';

const SOFT = { lambda: 5e4 };
const DROP = 'Drop of the centre of mass';

const poisson: Case['edit'] = (editor) => {
  for (const input of ['dilation', 'compliance']) editor.inside('mpm').disconnect(`project.${input}`);
};

const unsplit: Case['edit'] = (editor) => {
  for (const id of ['pressure', 'gauge']) editor.remove(id);
  const params = { maxStep: 0.01, courant: 1e9, soundCourant: 1e9 };
  editor.replace('mpm', { type: 'group', group: 'mpm-step', version: 1, params });
};

export default {
  title: 'Compressible to incompressible at one step',
  about: `A pool 16 cells wide and 32 deep starts with no pressure, and takes 200 steps of 10 ms. Over the last third of them its centre of mass must on average have sunk by ρ g H² / (3 λ).
That is 16.35 mm for λ = 5e4 Pa, and next to nothing for 5e9 Pa, where sound crosses 1,400 cells in a step. A Poisson projection cannot sink, and the explicit MPM step blows up, which counts as 1 m.`,
  graph: 'compressible-pool',
  set: { width: 16, dt: 0.01, fps: 100 },
  cases: [
    { name: 'λ = 5e4', set: SOFT, slow: true },
    { name: 'λ = 5e9', slow: true },
    { name: "λ = 5e4, the paper's FLIP", set: { ...SOFT, ...PAPER }, slow: true },
    { name: "λ = 5e9, the paper's FLIP", set: PAPER, slow: true },
    { name: '3D, 4 cells wide, λ = 5e4', set: { ...SOFT, dim: 3, width: 4 }, slow: true },
    { name: 'λ = 5e4, Poisson projection', set: SOFT, edit: poisson, mustFail: [DROP], slow: true },
    { name: 'λ = 5e9, explicit MPM', edit: unsplit, mustFail: [DROP], slow: true },
  ],
  async measure(start, set) {
    const heights = await follow(await start(), 'height', 200).catch((error) => {
      if (!(error instanceof SimulationError)) throw error;
    });
    const drop = heights ? 1000 * (heights[0][1] - mean(heights.slice(134).map(([, height]) => height))) : 1000;
    return { figures: { [DROP]: set.lambda ? within(drop, 16.35, 0.05 * 16.35, 'mm') : within(drop, 0, 1, 'mm') } };
  },
} satisfies Check;
