import type { GraphEditor } from '../../../src/graph/edits.ts';
import { readVertexBlock } from '../fem-and-rigid-solids/solids.ts';
import { type Check, largest, within } from '../harness/check.ts';
import { CONVERGED, callsOf } from './steps.ts';

const REPEATED = 'Change in an output, when its box is called again';

/** Calls both boxes twice beside the coupling group, and takes the differences. `again` binds the second solid box. */
const callTwice = (again: string) => (editor: GraphEditor) => {
  const step = { dt: 'substep.dt', domain: 'domain.domain' };
  const box = (group: string, params: Record<string, number | number[]>, inputs: Record<string, string>) =>
    ({ type: 'function', version: 1, group, params, inputs }) as Parameters<GraphEditor['add']>[1];
  editor.add('system', {
    type: 'group',
    version: 1,
    group: 'coupling-system',
    inputs: { ...step, velocity: 'sim.velocity', liquid: 'liquid.levelSet', elastic: 'sim.elastic' },
  });
  const fluid = { velocity: 'system.velocity', system: 'system.system', coupling: 'system.coupling', dt: step.dt };
  editor.add('fluid', box('fluid-box', { density: 1 }, fluid));
  editor.add('guess', { type: 'effective-velocity', inputs: { elastic: 'couple.elastic', dt: step.dt } });
  for (const [n, elastic] of ['sim.elastic', again].entries()) {
    const cache = 'empty.cache';
    editor.add(`solid${n}`, box('solid-box', { gravity: [0, 0, 0], wallFriction: 0 }, { ...step, elastic }));
    editor.add(`f${n}`, { type: 'call', inputs: { function: 'fluid.function', motion: 'guess.motion', cache } });
    editor.add(`s${n}`, { type: 'call', inputs: { function: `solid${n}.function`, load: `f${n}.load`, cache } });
  }
  editor.add('loads', { type: 'axpy', params: { a: -1 }, inputs: { x: 'f0.load', y: 'f1.load' } });
  editor.add('motions', { type: 'axpy', params: { a: -1 }, inputs: { x: 's0.motion', y: 's1.motion' } });
};

export default {
  title: 'The boxes are black',
  about: `The piston is an elastic block of the same mass, and nothing else is edited. Its centre of mass must reach the same speed, with at most 8 calls a step.
Each box, called twice with one input, must give the same bits. A solid box that does not go back to the start of the step must not.`,
  graph: 'piston',
  set: { solid: 'elastic' },
  cases: [
    { name: 'Elastic piston', edit: callTwice('sim.elastic'), slow: true },
    { name: 'Elastic piston, 3D', set: { dim: 3, resolution: 32 }, edit: callTwice('sim.elastic'), slow: true },
    { name: 'No going back', edit: callTwice('couple.elastic'), mustFail: [REPEATED], slow: true },
  ],
  async measure(start) {
    const differences = ['loads.result', 'motions.result'];
    const simulation = await start({ watch: differences });
    const calls = await callsOf(simulation, 10);
    const changes: number[] = [];
    for (const path of differences) changes.push(...(await readVertexBlock(simulation, path)).flat());
    return {
      figures: {
        [CONVERGED]: { value: calls.length, min: 10 },
        Speed: within((await simulation.probes()).speed, 0.1, 0.004, 'm/s'),
        'Most calls in a step': { value: largest(calls), max: 8 },
        [REPEATED]: { value: largest(changes), max: 0 },
      },
    };
  },
} satisfies Check;
