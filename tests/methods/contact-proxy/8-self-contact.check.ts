import type { Check } from '../harness/check.ts';
import { countPiercings, eachStep, readFaces } from './crossings.ts';

const dry = (editor) => editor.disconnect('seed.shape');

function blind(editor) {
  dry(editor);
  editor.inside('sph').inside('proxy').disconnect('contact.pairs');
}

export default {
  title: 'Cloth touches itself',
  about: `The tube of \`wrung-cloth\`, with no water, is twisted by a whole turn in 50 steps of 10 ms. After each, every edge is tested against every face, in doubles. In the baseline the second phase sees no pairs.`,
  graph: 'wrung-cloth',
  set: { resolution: 20, fps: 100, turnRate: 360, 'sph.courant': 100, 'sph.maxStep': 1 },
  cases: [
    { name: 'Proxy split', edit: dry, slow: true },
    { name: 'No barrier', edit: blind, mustFail: ['Edges through faces'], slow: true },
  ],
  async measure(start) {
    const simulation = await start();
    const faces = await readFaces(simulation);
    let piercings = 0;
    await eachStep(simulation, 50, (_, { vertices }) => {
      piercings = countPiercings(faces, vertices);
      return piercings === 0;
    });
    return {
      figures: {
        'Edges through faces': { value: piercings, max: 0 },
        Warnings: { value: simulation.warnings.length, max: 0 },
      },
    };
  },
} satisfies Check;
