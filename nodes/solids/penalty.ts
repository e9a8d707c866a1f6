import type { Data } from '../../src/data/data.ts';
import { live } from '../../src/eval/node.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import type { VertexTerm } from './vertex-term.ts';

export const stiffnessParam = live.number(1e8, 'k: a vertex at depth d is pushed out with the force 3 k d^2.', {
  min: 0,
});

/** The vertices' depths at a trial state, and the Jacobian of their way out, in the first column of each one's frame. */
export interface Pressing {
  readonly depth: Data;
  readonly frame: Data;
  relative(u: Data): Data;
  spread(forces: Data): Data;
}

/** The sum of k depth³. Its Hessian leaves out the turning of the normals, and so is never negative. */
export function penaltyTerm(recorder: Recorder, k: Data, find: (x: Data) => Pressing): VertexTerm {
  const at = (x: Data): Pressing => recorder.shared(`pressing of ${recorder.node}`, [x, k], () => find(x));
  const outward = (x: Data, size: string, more: Record<string, Data> = {}): Data =>
    at(x).spread(
      recorder.compute(x.type, `package::lib::space::from_3d(vec3f(${size}, 0.0, 0.0))`, {
        depth: at(x).depth,
        k,
        ...more,
      }),
    );
  return {
    value: (x) => recorder.reduce('f32', 'sum', 'k * depth * depth * depth', { depth: at(x).depth, k }),
    change(x, step) {
      const end = at(recorder.compute(x.type, 'x + step', { x, step }));
      // A depth is the difference of two positions, and is rounded as they are.
      const parts = 'k * vec3f((b - a) * (a * a + a * b + b * b), -3.0 * b * b * along[0], 1e-6 * (a * a + b * b))';
      return recorder.reduce('vec3f', 'sum', parts, { a: at(x).depth, b: end.depth, along: end.relative(step), k });
    },
    gradient: (x) => outward(x, '-3.0 * k * depth * depth'),
    product: (x, u) => outward(x, '6.0 * k * depth * along[0]', { along: at(x).relative(u) }),
    diagonal: (x) =>
      recorder.compute(x.type, '6.0 * k * depth * frame[0] * frame[0]', { depth: at(x).depth, frame: at(x).frame, k }),
  };
}
