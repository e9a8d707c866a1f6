import { type Check, within } from '../harness/check.ts';
import { follow } from '../harness/scene.ts';

const madeOf = (type, params) => (editor) => {
  delete editor.level.nodes.matter.params;
  editor.replace('matter', { type, params: { density: 1, ...params } });
};

const jelly = madeOf('fixed-corotated', { youngs: 1, poisson: 0 });

export default {
  title: 'GS4 on solids',
  about: `The same wave in a solid with a shear modulus of 0.5 Pa, whose amplitude is cos 4.443 t, or −0.205 at 0.4 s. The grid slows it by 1%. Steps of 8, 4 and 2 ms give the order.`,
  graph: 'polymer-wave',
  cases: [
    { name: 'Fixed corotated', edit: jelly, slow: true },
    { name: 'Tait Solid', edit: madeOf('tait-solid', { shearModulus: 0.5, soundSpeed: 0.5 }), slow: true },
    {
      name: 'Fixed corotated, Euler',
      edit: jelly,
      set: { scheme: 'euler' },
      mustFail: ['Ratio of differences'],
      slow: true,
    },
  ],
  async measure(start) {
    const ends = [];
    for (const dt of [0.008, 0.004, 0.002])
      ends.push((await follow(await start({ set: { dt } }), 'amplitude', 2))[2][1]);
    const ratio = { value: (ends[0] - ends[1]) / (ends[1] - ends[2]), min: 3.3, max: 5 };
    return { figures: { 'At 0.4 s': within(ends[2], -0.205, 0.025), 'Ratio of differences': ratio } };
  },
} satisfies Check;
