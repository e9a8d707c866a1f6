import { type Check, largest } from '../harness/check.ts';
import { answerOf, stretchesOf, useGroup } from './point.ts';

const RETURNED = [0.004351, -0.013544, -0.002807];

export default {
  title: 'Sand at a point',
  about: `With a friction angle of 30° and ν = 0.3, the Drucker-Prager return map takes the trial Hencky strain (0.01, −0.02, −0.002) to (0.004351, −0.013544, −0.002807).
Snow that bears no stretch is sometimes used as sand, but has no friction cone.`,
  graph: 'material-point',
  set: { stretch: [Math.exp(0.01), Math.exp(-0.02), Math.exp(-0.002)] },
  cases: [
    { name: 'Sand', edit: (editor) => useGroup(editor, 'sand') },
    { name: 'Sand, no volume correction', edit: (editor) => useGroup(editor, 'sand', { volumeCorrection: false }) },
    { name: 'Clamped stretches', edit: (editor) => useGroup(editor, 'snow', { high: 1 }), mustFail: ['Strain error'] },
  ],
  async measure(start) {
    const { attribute } = await answerOf(start);
    const errors = stretchesOf(await attribute('deformation')).map((value, axis) => Math.log(value) - RETURNED[axis]);
    return { figures: { 'Strain error': { value: largest(errors), max: 1e-5 } } };
  },
} satisfies Check;
