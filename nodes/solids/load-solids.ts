import { own } from '../../src/data/code.ts';
import type { Data } from '../../src/data/data.ts';
import { ShapeWire } from '../../src/data/shapes.ts';
import { RigidBodiesWire, SolidMeshWire } from '../../src/data/solids.ts';
import { defineNode, live, optional } from '../../src/eval/node.ts';
import { total } from '../solver/vectors.ts';
import { positionsOf, withVertices } from './body.ts';
import { dimOf, solidInputs } from './sockets.ts';

const SPACE = 'package::lib::space';

export default defineNode({
  type: 'load-solids',
  label: 'Load Solids',
  keywords: 'applied force torque push',
  help: 'Sets the force that steps apply to solids, in place of any before. It is shared by mass among the vertices, and the rigid centres, that are in a region.',
  inputs: { ...solidInputs, region: optional(ShapeWire, 'Unwired, it is everywhere.') },
  params: {
    force: live.vector([0, 0, 0], 'In all, in newtons. In 2D, for each metre of depth.'),
    torque: live.vector([0, 0, 0], 'On each rigid body there, in newton metres. In 2D, only z counts.'),
  },
  outputs: {
    elastic: optional(SolidMeshWire, 'With its force.'),
    rigid: optional(RigidBodiesWire, 'With their force and torque.'),
  },
  build(recorder, { elastic, rigid, region, force: { value: force }, torque: { value: torque } }) {
    dimOf({ elastic, rigid });
    const within = (mass: Data, place: Data): Data => {
      if (!region) return mass;
      const point = place.type === 'vec3f' ? 'args::place()' : 'vec3f(args::place(), 0.0)';
      const source = `fn main(row: u32) { args::set_share(args::mass() * f32(args::region::distance_to(${point}) <= 0.0)); }`;
      const args = { mass: own(mass), place: own(place), region: region.code };
      return recorder.kernel({ module: { source }, over: mass.set, args, write: { share: 'f32' } }).share;
    };
    const ofVertices = elastic && within(elastic.vertices.mass, positionsOf(recorder, elastic));
    const ofBodies = rigid && within(rigid.bodies.mass, rigid.bodies.centre);
    const all = total(
      recorder,
      [ofVertices, ofBodies].flatMap((share) => (share ? [recorder.reduce('f32', 'sum', 'share', { share })] : [])),
    );
    const part = (share: Data, like: Data, cut: string): Data =>
      recorder.compute(like.type, `share / max(whole, 1e-30) * ${SPACE}::${cut}(force)`, { share, whole: all, force });
    const loads = rigid &&
      ofBodies && {
        force: part(ofBodies, rigid.bodies.force, 'planar'),
        torque: recorder.compute('vec3f', 'f32(share > 0.0) * torque', { share: ofBodies, torque }),
      };
    return {
      elastic:
        elastic &&
        ofVertices &&
        withVertices(elastic, { force: part(ofVertices, elastic.vertices.force, 'from_3d') }).elastic,
      rigid: rigid && { ...rigid, bodies: { ...rigid.bodies, ...loads } },
    };
  },
});
