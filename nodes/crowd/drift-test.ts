import { own } from '../../src/data/code.ts';
import { BooleanWire, booleanOf, NumberWire, numberOf } from '../../src/data/small.ts';
import { defineNode, live, socket } from '../../src/eval/node.ts';
import { positionsOf } from '../solids/body.ts';
import { elasticInput, sharedDim } from '../solids/sockets.ts';
import { contourOf } from './surface.ts';
import { bodiesLevelSet, CROWD_THESIS } from './thesis.ts';

export default defineNode({
  type: 'drift-test',
  label: 'Drift Test',
  keywords: 'level set rebuild',
  help: 'Whether a level set still lies on the mesh that it stands for. One that is zero everywhere, as from an empty cache, does not.',
  equation: String.raw`\max_{i \text{ on the surface}} |\phi(x_i)| \le \text{limit} \cdot \Delta x`,
  citation: CROWD_THESIS,
  inputs: { elastic: elasticInput, levelSet: bodiesLevelSet },
  params: { limit: live.number(0.5, 'In cells.', { min: 0 }) },
  outputs: {
    holds: socket(BooleanWire, 'Whether it is within the limit.'),
    drift: socket(NumberWire, 'The worst, in cells.', { unit: '1' }),
  },
  build(recorder, { elastic, levelSet, limit }) {
    sharedDim(elastic, levelSet.domain);
    const { module, args } = contourOf(levelSet);
    const position = positionsOf(recorder, elastic);
    const worst = recorder.kernel({
      module,
      entry: 'drift',
      over: position.set,
      args: { ...args, position: own(position), radius: own(elastic.vertices.radius) },
      reduce: { drift: ['f32', 'max'] },
    }).drift;
    const drift = recorder.compute('f32', 'max(worst, 0.0) / dx', { worst, dx: levelSet.domain.dx });
    const size = recorder.reduce('f32', 'max', 'abs(phi)', { phi: levelSet.values });
    const holds = recorder.compute('f32', 'f32(size > 0.0 && drift <= limit)', { size, drift, limit: limit.value });
    return { holds: booleanOf(holds), drift: numberOf(drift, '1') };
  },
});
