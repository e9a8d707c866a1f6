import { AXES, boxOutline, moved } from '../../src/data/gizmo.ts';
import { defineNode, live } from '../../src/eval/node.ts';
import { placed, shapeOutput } from './shape.ts';

export default defineNode({
  type: 'box',
  label: 'Box',
  keywords: 'cube rectangle',
  help: 'A box along the axes; in 2D, a rectangle.',
  equation: String.raw`q_k = |x_k - c_k| - \text{size}_k / 2
    \phi = \|\max(q, 0)\| + \min(\max_k q_k, 0)`,
  params: {
    centre: live.vector([0, 0, 0], 'Its middle.', { unit: 'm' }),
    size: live.vector([1, 1, 1], 'Its extents.', { unit: 'm', min: 0 }),
  },
  outputs: shapeOutput,
  gizmo: ({ centre, size }) => ({
    outline: boxOutline(centre, size),
    handles: [
      { kind: 'move', param: 'centre', at: centre },
      ...AXES.map((along, component) => ({
        kind: 'length' as const,
        param: 'size',
        component,
        along,
        at: moved(centre, along, size[component] / 2),
      })),
    ],
  }),
  build: (recorder, { centre, size }) => placed(recorder, centre, 'box', { size: size.value }),
});
