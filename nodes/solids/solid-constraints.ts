import { own } from '../../src/data/code.ts';
import { ConstraintsWire, type Contacts } from '../../src/data/constraints.ts';
import { matrixType } from '../../src/data/data.ts';
import { ColliderWire } from '../../src/data/shapes.ts';
import { defineNode, optional, socket } from '../../src/eval/node.ts';
import { OPTIMIZATION_PAPER } from '../energy/sockets.ts';
import { dtInput } from '../grid/sockets.ts';
import { query } from '../shapes/shape.ts';
import { positionsOf } from './body.ts';
import { drivenVelocity } from './motion.ts';
import { solidInputs } from './sockets.ts';

const module = 'solids/constraints';

export default defineNode({
  type: 'solid-constraints',
  label: 'Solid Constraints',
  keywords: 'pins collide bounds',
  help: "A mesh's pins as constraints for Newton. With a collider, each vertex is also kept outside its tangent plane, and may leave it.",
  equation: String.raw`\phi(p) + \nabla\phi(p) \cdot (x - \Delta t \, v_\text{solid}) \ge 0`,
  citation: OPTIMIZATION_PAPER,
  inputs: {
    elastic: solidInputs.elastic,
    dt: dtInput,
    collider: optional(ColliderWire, 'Leave it unwired where Detect Contacts sees to contact.'),
  },
  outputs: { constraints: socket(ConstraintsWire, 'For Initial Guess, Newton and Contact Friction.') },
  build(recorder, { elastic, dt: { value: dt }, collider }) {
    const blocks: Record<string, Contacts> = {};
    if (elastic && (collider || elastic.pins.length)) {
      const {
        pin,
        radius,
        rest: { type, set: over },
      } = elastic.vertices;
      const common = { pin: own(pin), velocity: own(drivenVelocity(recorder, elastic, dt)) };
      const write = { normals: matrixType(elastic.dim), limits: type, friction: type, solid: type };
      const near = {
        position: own(positionsOf(recorder, elastic)),
        radius: own(radius),
        reach: 2 * elastic.spacing,
        step: elastic.spacing / 20,
        dt,
      };
      blocks.vertices = (collider?.parts ?? []).reduce(
        (before, part) =>
          recorder.kernel({
            module,
            entry: 'collide',
            over,
            args: { ...common, ...near, collider: query(part), coefficient: part.friction },
            write: before,
          }),
        recorder.kernel({ module, entry: 'pins', over, args: common, write }),
      );
    }
    return { constraints: { kind: 'Constraints' as const, blocks } };
  },
});
