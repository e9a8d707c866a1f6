import { type Case, type Check, within } from '../harness/check.ts';
import { PAPER } from './paper.ts';

const cellVolumes: Case['edit'] = (editor) => editor.inside('mpm').disconnect('density.interior');
const onCollider: Case['edit'] = (editor) => {
  editor.set('domain.origin', [0, -4 / 64, 0]);
  editor.add('ground', { type: 'half-space' });
  editor.add('floor', { type: 'collider', inputs: { shape: 'ground.shape' } });
  for (const node of ['seed', 'mpm']) editor.connect('floor.collider', `${node}.collider`);
};
const CUBE = { dim: 3, width: 16, depth: 16 };

export default {
  title: 'Still pool',
  about: `Water with λ = 5e9 Pa, 32 cells of 1/64 m wide and deep (16 in 3D), stands in an open tank for 20 steps of 1 ms. It must stay still, and 15.5 cells down have the hydrostatic 2376 Pa.
The baseline gives every face the volume of a cell, so that those beside a wall seem light, and rise.`,
  graph: 'compressible-pool',
  cases: [
    { name: 'APIC' },
    { name: "The paper's FLIP", set: PAPER, slow: true },
    { name: 'APIC, on a collider', edit: onCollider, slow: true },
    { name: '3D, APIC', set: CUBE, slow: true },
    { name: "3D, the paper's FLIP", set: { ...CUBE, ...PAPER }, slow: true },
    { name: 'APIC, no control volumes', edit: cellVolumes, mustFail: ['Greatest speed'] },
    { name: 'FLIP, no control volumes', set: PAPER, edit: cellVolumes, mustFail: ['Greatest speed'], slow: true },
  ],
  async measure(start) {
    const simulation = await start();
    await simulation.advance();
    const { speed, pressure } = await simulation.probes();
    return {
      figures: {
        'Greatest speed': { value: speed, unit: 'm/s', max: 4e-3 },
        Pressure: within(pressure, 2376, 0.03 * 2376, 'Pa'),
      },
    };
  },
} satisfies Check;
