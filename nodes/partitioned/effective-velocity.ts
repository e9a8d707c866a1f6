import { own } from '../../src/data/code.ts';
import type { Data } from '../../src/data/data.ts';
import { UnknownsWire } from '../../src/data/operators.ts';
import { type RigidBodies, RigidBodiesWire, type SolidMesh, SolidMeshWire } from '../../src/data/solids.ts';
import { InputError } from '../../src/errors.ts';
import { defineNode, optional, socket } from '../../src/eval/node.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import { dtInput } from '../grid/sockets.ts';
import { perMass } from '../rigid/bodies.ts';
import { velocityOf } from '../solids/motion.ts';
import { dimOf, solidInputs } from '../solids/sockets.ts';
import { rowsIn } from '../solids/tables.ts';
import { unknownsOf } from '../solids/unknowns.ts';
import { PARTITIONED_THESIS } from './wires.ts';

const module = 'partitioned/effective';

function ofVertices(recorder: Recorder, { vertices: start }: SolidMesh, { vertices: end }: SolidMesh, dt: Data): Data {
  const args = { before: own(start.displacement), after: own(end.displacement), velocity: own(end.velocity), dt };
  const write = { result: end.velocity.type };
  return recorder.kernel({ module, entry: 'of_vertex', over: start.mass.set, args, write }).result;
}

function ofBodies(recorder: Recorder, rigid: RigidBodies, { bodies: end }: RigidBodies, dt: Data): Data {
  const { centre, orientation, mass, inertia } = rigid.bodies;
  const { linear, angular } = recorder.kernel({
    module,
    entry: 'of_body',
    over: mass.set,
    args: {
      before: own(centre),
      after: own(end.centre),
      orientation: own(orientation),
      turned: own(end.orientation),
      momentum: own(end.momentum),
      mass: own(mass),
      inertia: own(inertia),
      dt,
    },
    write: { linear: 'vec3f', angular: 'vec3f' },
  });
  return perMass(recorder, rigid, linear, angular);
}

const countsOf = (elastic?: SolidMesh, rigid?: RigidBodies): string =>
  `${elastic ? rowsIn(elastic.vertices.mass) : 0} vertices and ${rigid ? rowsIn(rigid.bodies.mass) : 0} rigid bodies`;

export default defineNode({
  type: 'effective-velocity',
  label: 'Effective Velocity',
  keywords: 'partitioned interface displacement extrapolate',
  help: 'The steady velocity that takes solids from their start to their end in one step, whatever integrator moved them. With no end, it is the velocity that they start with.',
  equation: String.raw`V = \frac{X - X^n}{\Delta t}, \quad \omega = \frac{\log(q \, (q^n)^{-1})}{\Delta t}`,
  citation: PARTITIONED_THESIS,
  inputs: {
    ...solidInputs,
    movedElastic: optional(SolidMeshWire, 'The elastic bodies at the end of the step.'),
    movedRigid: optional(RigidBodiesWire, 'The rigid bodies at the end of the step.'),
    dt: dtInput,
  },
  outputs: { motion: socket(UnknownsWire, 'Over vertices and bodies.') },
  build(recorder, { elastic, rigid, movedElastic, movedRigid, dt: { value: dt } }) {
    dimOf({ elastic, rigid });
    if (!movedElastic && !movedRigid) return { motion: velocityOf(recorder, { elastic, rigid }, dt) };
    const [start, end] = [countsOf(elastic, rigid), countsOf(movedElastic, movedRigid)];
    if (start !== end)
      throw new InputError(`the step starts with ${start}, and ends with ${end}. Wire the same solids to both.`);
    return {
      motion: unknownsOf({
        vertices: elastic && movedElastic && ofVertices(recorder, elastic, movedElastic, dt),
        bodies: rigid && movedRigid && ofBodies(recorder, rigid, movedRigid, dt),
      }),
    };
  },
});
