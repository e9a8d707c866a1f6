import type { Code } from '../../src/data/code.ts';
import { ColliderWire } from '../../src/data/shapes.ts';
import { defineNode, optional } from '../../src/eval/node.ts';
import { retimed } from '../../src/eval/record/retime.ts';
import { dtInput } from '../grid/sockets.ts';

export default defineNode({
  type: 'advance-collider',
  label: 'Advance Collider',
  keywords: 'time later',
  help: 'An animated collider as it will be at the end of the substep.',
  inputs: { collider: optional(ColliderWire, 'As it is at the start.'), dt: dtInput },
  outputs: { collider: optional(ColliderWire, 'A substep later.') },
  build(recorder, { collider, dt }) {
    const then = recorder.compute('f32', 'time + dt', { time: recorder.clock.time, dt: dt.value });
    const later = <Part extends { code: Code }>(part: Part): Part => ({
      ...part,
      code: retimed(recorder, part.code, then),
    });
    return { collider: collider && { ...later(collider), parts: collider.parts.map(later) } };
  },
});
