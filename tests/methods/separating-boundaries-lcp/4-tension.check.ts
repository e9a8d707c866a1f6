import type { GraphEditor } from '../../../src/graph/edits.ts';
import { type Check, largest, within } from '../harness/check.ts';
import { readCells } from '../harness/read.ts';
import { eachVariant } from './cases.ts';

/** A hair of solid on every face makes every cell a separating one. */
function boundEveryCell(editor: GraphEditor): void {
  editor.add('hair', {
    type: 'wgsl',
    params: { over: 'grid', code: 'value *= 0.9999;' },
    inputs: { field: 'fractions.open' },
  });
  editor.connect('hair.field', 'project.open');
}

export default {
  title: 'Tension survives inside',
  about: `A free disc of radius R = 0.2 m expands with u = x − centre, and touches no wall. The result must be the standard one, and the pressure at the centre
−ρR²/(2 dt) = −2000 Pa within 5%. The baseline bounds the pressure in every cell, and so lets the disc expand.`,
  graph: 'separating-step',
  set: { scene: 'disc' },
  cases: [
    ...eachVariant('', {}, ['PI-PCG']),
    {
      name: 'p ≥ 0 in every cell',
      set: { preconditioner: 'jacobi' },
      edit: boundEveryCell,
      mustFail: ['From the standard', 'At the centre'],
    },
  ],
  async measure(start) {
    const simulation = await start({ watch: ['standard.pressure'] });
    const { cells, domain } = await readCells(simulation, 'project.pressure');
    const standard = (await readCells(simulation, 'standard.pressure')).cells.map(({ value }) => value);
    const centre = cells.filter(({ position }) => position.every((x) => Math.abs(x - 0.5) < domain.dx));
    const differences = cells.map(({ value }, cell) => value - standard[cell]);
    return {
      figures: {
        'From the standard': { value: (100 * largest(differences)) / largest(standard), unit: '%', max: 0.1 },
        'At the centre': within(centre[0].value, -2000, 100, 'Pa'),
      },
    };
  },
} satisfies Check;
