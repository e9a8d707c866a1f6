import { own } from '../../src/data/code.ts';
import { rows } from '../../src/data/data.ts';
import { CellFieldWire, fieldOf } from '../../src/data/fields.ts';
import { defineNode, optional, socket } from '../../src/eval/node.ts';
import { openInput, velocityInput } from '../grid/sockets.ts';
import { elasticInput } from '../solids/sockets.ts';
import { vectorsOf } from './surface.ts';
import { bodiesLevelSet, bodyVelocitySocket, labelsSocket } from './thesis.ts';

export default defineNode({
  type: 'hide-swelling',
  label: 'Hide Swelling',
  keywords: 'weak coupling added mass volume breathing',
  help: "Cancels each body's change of volume along its own surface, so that the fluid feels only its motion and its change of shape. To swell, a body would have to move all the fluid from there to the outlet, and weak coupling cannot bear that added mass.",
  equation: String.raw`D_c = \frac{A_c}{\sum_\text{body} A} \, \frac{Q_\text{body}}{\Delta x^d}`,
  inputs: {
    divergence: optional(CellFieldWire, 'A source to add to.', { unit: '1/s' }),
    elastic: elasticInput,
    levelSet: bodiesLevelSet,
    velocity: bodyVelocitySocket,
    labels: labelsSocket,
    open: openInput,
    solidVelocity: velocityInput('From the same.'),
  },
  outputs: { divergence: socket(CellFieldWire, 'For Pressure Assemble.', { unit: '1/s' }) },
  build(
    recorder,
    { divergence: given, elastic, levelSet, velocity, labels, open, solidVelocity: { domain, values: solid } },
  ) {
    const speed = vectorsOf(velocity);
    const fastest = recorder.reduce('f32', 'max', 'max(package::lib::space::largest(abs(speed)), 1e-20)', { speed });
    const kernel = { module: 'crowd/volumes', over: domain.cells };
    const args = {
      domain: domain.code,
      label: own(labels.values),
      phi: own(levelSet.values),
      open: open.values,
      speed: own(speed),
      fastest,
    };
    const { sums } = recorder.kernel({
      ...kernel,
      entry: 'sum',
      args,
      atomic: { sums: recorder.zeros('u32', rows(3 * elastic.bodies), solid) },
    });
    const { divergence } = recorder.kernel({
      ...kernel,
      entry: 'spread',
      args: { ...args, solid, sums, given: given?.values },
      write: { divergence: 'f32' },
    });
    return { divergence: fieldOf('CellField', domain, divergence, '1/s') };
  },
});
