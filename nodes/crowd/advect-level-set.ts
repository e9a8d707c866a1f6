import { own } from '../../src/data/code.ts';
import { defineNode } from '../../src/eval/node.ts';
import { dtInput } from '../grid/sockets.ts';
import { contourOf, vectorsOf } from './surface.ts';
import { bodiesLevelSet, bodyVelocitySocket, CROWD_THESIS } from './thesis.ts';

/** Each stage's share of the first values (Shu and Osher 1988). */
const KEPT = [0, 3 / 4, 1 / 3];

export default defineNode({
  type: 'advect-level-set',
  label: 'Advect Level Set',
  keywords: 'eno tvd runge-kutta transport',
  help: 'Moves a level set by third-order ENO slopes and TVD Runge-Kutta. It may move at most a cell in a step.',
  equation: String.raw`\frac{\partial \phi}{\partial t} + V \cdot \nabla \phi = 0`,
  citation: CROWD_THESIS,
  inputs: { levelSet: bodiesLevelSet, velocity: bodyVelocitySocket, dt: dtInput },
  outputs: { levelSet: bodiesLevelSet },
  build(recorder, { levelSet, velocity, dt }) {
    const { domain, values: first } = levelSet;
    domain.refusePeriodic();
    const values = KEPT.reduce((phi, kept) => {
      const { module, args: contour } = contourOf({ ...levelSet, values: phi });
      const args = { ...contour, speed: own(vectorsOf(velocity)), first: own(first), dt: dt.value, kept };
      return recorder.kernel({ module, entry: 'stage', over: domain.cells, args, write: { result: 'f32' } }).result;
    }, first);
    return { levelSet: { ...levelSet, values } };
  },
});
