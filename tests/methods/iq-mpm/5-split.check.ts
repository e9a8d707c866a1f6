import { type Check, within } from '../harness/check.ts';
import { follow } from '../harness/scene.ts';
import type { Edit } from './edits.ts';

const DROP = 'Drop of the top';
const THIN = { dim: 3, tank: [0.25, 1, 0.125] };

const followTop: Edit = (editor) => editor.set('centre.combine', 'max');

const wholeLambda: Edit = (editor) => editor.inside('step').link('in.material', 'predictSolid.material');

const noGhost: Edit = (editor) => {
  const step = editor.inside('step');
  step.add('none', { type: 'ghost-split', params: { share: 0 }, inputs: { material: 'in.material' } });
  step.link('none.ghost', 'predictSolid.ghost');
};

export default {
  title: 'The split keeps the material',
  about: `A column 0.5 m high stands between slip walls, with no liquid, and gravity is switched on. The cells are 1/64 m and the steps 0.5 ms. With E = 1e5 Pa and ν = 0.4 a wave runs at 14.64 m/s,
so the top first bottoms out after 2 H / c = 68.3 ms, and ρ g H² / (λ + 2μ) = 11.4 mm lower. Leaving λ whole beside the ghost should give 8.6 mm, and leaving out the ghost 17.2 mm.`,
  graph: 'iq-mpm/block',
  set: {
    tank: [0.25, 1, 1],
    blockAt: [0, 0, 0],
    blockSize: [4, 1, 4],
    dt: 5e-4,
    fps: 1000,
    jitter: 0,
    'step.walls': 'slip',
  },
  cases: [
    { name: '2D', slow: true },
    { name: '3D', set: THIN, slow: true },
    { name: '2D, λ left whole', edit: wholeLambda, mustFail: [DROP], slow: true },
    { name: '2D, no ghost', edit: noGhost, mustFail: [DROP], slow: true },
  ],
  async measure(start) {
    const curve = await follow(await start({ edit: followTop }), 'height', 100);
    const [time, lowest] = curve.reduce((a, b) => (b[1] < a[1] ? b : a));
    return {
      figures: {
        'Time of the lowest top': within(1000 * time, 68.3, 0.06 * 68.3, 'ms'),
        [DROP]: within(1000 * (curve[0][1] - lowest), 11.4, 0.12 * 11.4, 'mm'),
      },
    };
  },
} satisfies Check;
