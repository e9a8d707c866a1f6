import { LevelSetWire } from '../../src/data/fields.ts';
import { defineNode, socket, structural } from '../../src/eval/node.ts';
import { FLUID_BOOK } from './papers.ts';

export default defineNode({
  type: 'redistance',
  label: 'Redistance',
  help: 'Makes a level set a true distance near its surface, and leaves the surface in place.',
  equation: String.raw`\|\nabla \phi\| = 1`,
  citation: FLUID_BOOK,
  inputs: { levelSet: socket(LevelSetWire, 'Negative inside.') },
  params: {
    band: structural.int(
      3,
      'In cells, counted along the axes, so it is narrower on a slant. Values beyond it are clamped.',
      { min: 1, max: 64 },
    ),
  },
  outputs: { levelSet: socket(LevelSetWire, 'A distance within the band.', { unit: 'm' }) },
  build(recorder, { levelSet, band }) {
    levelSet.domain.refusePeriodic();
    const { cells, dx } = levelSet.domain;
    let { values } = levelSet;
    for (let pass = 0; pass < band; pass++) {
      const kernel = {
        module: 'grid/redistance',
        entry: pass === 0 ? 'start' : 'sweep',
        over: cells,
        args: { given: values, dx, band },
      };
      values = recorder.kernel({ ...kernel, write: { phi: 'f32' } }).phi;
    }
    return { levelSet: { ...levelSet, values } };
  },
});
