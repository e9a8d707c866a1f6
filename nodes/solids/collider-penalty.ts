import { own } from '../../src/data/code.ts';
import { matrixType } from '../../src/data/data.ts';
import type { Inertia } from '../../src/data/energy.ts';
import { ColliderWire } from '../../src/data/shapes.ts';
import { defineNode, socket } from '../../src/eval/node.ts';
import { retimed } from '../../src/eval/record/retime.ts';
import { energyInput, energyOutput, OPTIMIZATION_PAPER } from '../energy/sockets.ts';
import { withTerm } from '../energy/terms.ts';
import { query } from '../shapes/shape.ts';
import { positionsOf } from './body.ts';
import { penaltyTerm, stiffnessParam } from './penalty.ts';
import { elasticInput } from './sockets.ts';
import { vertexTerm } from './vertex-term.ts';

export default defineNode({
  type: 'collider-penalty',
  label: 'Collider Penalty',
  help: "An energy that pushes a mesh's surface out of a collider, as it stands at the end of the step. It always lets some depth remain.",
  equation: String.raw`E(x) = k \sum_i \max(-\phi(p_i + x_i), 0)^3`,
  citation: OPTIMIZATION_PAPER,
  inputs: { elastic: elasticInput, collider: socket(ColliderWire, 'The solids.'), energy: energyInput('inertia') },
  params: { stiffness: stiffnessParam },
  outputs: energyOutput,
  build(recorder, { elastic, collider, energy, stiffness }) {
    const end = recorder.compute('f32', 'time + dt', { time: recorder.clock.time, dt: (energy.inertia as Inertia).dt });
    const common = {
      collider: query({ code: retimed(recorder, collider.code, end) }),
      radius: own(elastic.vertices.radius),
      step: elastic.spacing / 20,
    };
    const term = penaltyTerm(recorder, stiffness.value, (x) => {
      const { depth, frame } = recorder.kernel({
        module: 'solids/penalty',
        entry: 'in_collider',
        over: x.set,
        args: { ...common, position: own(positionsOf(recorder, elastic, x)) },
        write: { depth: 'f32', frame: matrixType(elastic.dim) },
      });
      return {
        depth,
        frame,
        relative: (u) => recorder.compute(u.type, 'u * frame', { u, frame }),
        spread: (forces) => recorder.compute(forces.type, 'frame * forces', { forces, frame }),
      };
    });
    return { energy: withTerm(energy, vertexTerm(recorder, elastic, term)) };
  },
});
