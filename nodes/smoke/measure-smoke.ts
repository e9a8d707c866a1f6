import { own } from '../../src/data/code.ts';
import { CellFieldWire } from '../../src/data/fields.ts';
import { NumberWire, numberOf } from '../../src/data/small.ts';
import { defineNode, socket } from '../../src/eval/node.ts';
import { numbersOf } from '../grid/sockets.ts';

export default defineNode({
  type: 'measure-smoke',
  label: 'Measure Smoke',
  keywords: 'integral total sum centre field',
  help: 'How much smoke there is, and how high it is on average.',
  equation: String.raw`m = \int \rho \, dV, \quad \bar y = \frac{1}{m} \int \rho \, y \, dV`,
  inputs: { density: socket(CellFieldWire, 'Or any other field of numbers.') },
  outputs: {
    amount: socket(NumberWire, 'Its integral over the box; per metre of depth in 2D.'),
    height: socket(NumberWire, 'Of its centre of mass; 0 with no smoke.', { unit: 'm' }),
  },
  build(recorder, { density }) {
    const { moments } = recorder.kernel({
      module: 'smoke/smoke',
      entry: 'measure',
      over: density.domain.cells,
      args: { domain: density.domain.code, density: own(numbersOf('density', density)) },
      reduce: { moments: ['vec4f', 'sum'] },
    });
    return {
      amount: numberOf(recorder.compute('f32', 'moments.w', { moments })),
      height: numberOf(
        recorder.compute('f32', 'select(0.0, moments.y / moments.w, moments.w != 0.0)', { moments }),
        'm',
      ),
    };
  },
});
