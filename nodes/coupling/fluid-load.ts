import { own } from '../../src/data/code.ts';
import { type Unknowns, UnknownsWire } from '../../src/data/operators.ts';
import { type RigidBodies, RigidBodiesWire, type SolidMesh, SolidMeshWire } from '../../src/data/solids.ts';
import { defineNode, optional } from '../../src/eval/node.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import { withVertices } from '../solids/body.ts';
import { solidInputs } from '../solids/sockets.ts';
import { rowsIn } from '../solids/tables.ts';
import { blockOf } from '../solids/unknowns.ts';

function loadMesh(recorder: Recorder, mesh: SolidMesh, force?: Unknowns): SolidMesh {
  const { type, set } = mesh.vertices.fluidForce;
  const fluidForce = force ? blockOf(force, 'vertices', rowsIn(mesh.vertices.mass)) : recorder.zeros(type, set);
  return withVertices(mesh, { fluidForce }).elastic;
}

function loadBodies(recorder: Recorder, rigid: RigidBodies, force?: Unknowns): RigidBodies {
  const { mass, inertia, mobility, orientation } = rigid.bodies;
  const none = recorder.zeros('vec3f', mass.set);
  const loads = force
    ? recorder.kernel({
        module: 'coupling/bodies',
        entry: 'load',
        over: mass.set,
        args: {
          rows: blockOf(force, 'bodies', 2 * rowsIn(mass)),
          mass: own(mass),
          inertia: own(inertia),
          mobility: own(mobility),
          orientation: own(orientation),
        },
        write: { fluidForce: 'vec3f', fluidTorque: 'vec3f' },
      })
    : { fluidForce: none, fluidTorque: none };
  return { ...rigid, bodies: { ...rigid.bodies, ...loads } };
}

export default defineNode({
  type: 'fluid-load',
  label: 'Fluid Load',
  keywords: 'coupling force torque',
  help: "Stores the fluid's force on the solids, as fluidForce and fluidTorque. Solid Inertia applies it.",
  inputs: { ...solidInputs, force: optional(UnknownsWire, 'From Pressure Force. Unwired, the load is cleared.') },
  outputs: {
    elastic: optional(SolidMeshWire, 'With that load in place of the last.'),
    rigid: optional(RigidBodiesWire, 'Likewise.'),
  },
  build: (recorder, { elastic, rigid, force }) => ({
    elastic: elastic && loadMesh(recorder, elastic, force),
    rigid: rigid && loadBodies(recorder, rigid, force),
  }),
});
