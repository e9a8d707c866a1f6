import { constant, own, uint } from '../../src/data/code.ts';
import { matrixType, rows } from '../../src/data/data.ts';
import { defineNode } from '../../src/eval/node.ts';
import { energyOutput, OPTIMIZATION_PAPER, otherTermsInput } from '../energy/sockets.ts';
import { withTerm } from '../energy/terms.ts';
import { jacobianOf } from '../touch/contacts.ts';
import { positionsOf } from './body.ts';
import { penaltyTerm, stiffnessParam } from './penalty.ts';
import { elasticInput } from './sockets.ts';
import { surfaceSearch } from './surface.ts';
import { rowsIn } from './tables.ts';
import { unknownsOf } from './unknowns.ts';
import { vertexTerm } from './vertex-term.ts';

const module = 'solids/penalty';
const RUN = 16;
/** In spacings. Faces that are nearer to a vertex than this at rest are its own skin. */
const APART = 2.5;

export default defineNode({
  type: 'self-penalty',
  label: 'Self Penalty',
  keywords: 'self collision contact',
  help: 'An energy that pushes surface vertices out of the elements of any body on the wire, their own included. It looks again at every trial state.',
  equation: String.raw`E(x) = k \sum_{i \text{ in an element}} d_i^3
    d_i = \text{the distance to the nearest face}`,
  citation: OPTIMIZATION_PAPER,
  inputs: { elastic: elasticInput, energy: otherTermsInput },
  params: { stiffness: stiffnessParam },
  outputs: energyOutput,
  build(recorder, { elastic, energy, stiffness }) {
    const {
      dim,
      vertices: { rest, radius },
      elements: { corners, form },
    } = elastic;
    const term = penaltyTerm(recorder, stiffness.value, (x) => {
      const positions = positionsOf(recorder, elastic, x);
      const runs = { positions, corners, elements: uint(rowsIn(corners)), RUN: constant(RUN) };
      const { box } = recorder.kernel({
        module,
        entry: 'bound',
        over: rows(Math.ceil(rowsIn(corners) / RUN), dim),
        args: runs,
        write: { box: matrixType(dim) },
      });
      const { is_buried } = recorder.kernel({
        module,
        entry: 'buried',
        over: x.set,
        args: { ...runs, boxes: box, form, radius: own(radius) },
        write: { is_buried: 'u32' },
      });
      const { depth, frame, ends } = recorder.kernel({
        module,
        entry: 'in_mesh',
        over: x.set,
        args: {
          is_buried: own(is_buried),
          surface: surfaceSearch(recorder, elastic, positions, rest),
          apart: APART * elastic.spacing,
        },
        write: { depth: 'f32', frame: matrixType(dim), ends: 'array<f32, 8>' },
      });
      const jacobian = jacobianOf(recorder, { dim, vertices: rowsIn(rest), bodies: 0, ends }, frame);
      return {
        depth,
        frame,
        relative: (vertices) => jacobian.relative(unknownsOf({ vertices })),
        spread: (forces) => jacobian.spread(forces).blocks.vertices,
      };
    });
    return { energy: withTerm(energy, vertexTerm(recorder, elastic, term)) };
  },
});
