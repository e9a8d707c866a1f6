import { LevelSetWire } from '../../src/data/fields.ts';
import { ColliderWire } from '../../src/data/shapes.ts';
import { TrianglesWire } from '../../src/data/triangles.ts';
import { defineNode, optional, socket } from '../../src/eval/node.ts';
import { query, sampleDistance } from '../shapes/shape.ts';
import { marchCubes } from '../surface/march.ts';

const PRESS = `fn main(vertex: u32) {
  let point = package::lib::space::from_3d(args::position());
  let depth = -args::solid::distance_to(point);
  if depth > 0.0 {
    args::set_position(args::position() + package::lib::space::to_3d(depth * args::solid::normal(point, 0.05 * args::dx())));
  }
}`;

export default defineNode({
  type: 'wetted-surface',
  label: 'Wetted Surface',
  keywords: 'isosurface marching cubes contact line tension',
  help: 'Mesh Level Set, with what touches a solid laid flat on it. The contact line is then a sharp edge. A rounded one would curl under, and keep a drop from spreading.',
  equation: String.raw`\phi = 0, \quad x \leftarrow x + \max(0, -\phi_\text{solid}) \, n`,
  inputs: {
    levelSet: socket(LevelSetWire, 'Not continued into solids.'),
    collider: optional(ColliderWire, 'The solids, at least two cells thick.'),
  },
  outputs: { mesh: socket(TrianglesWire, 'Closed, for Sample Surface.') },
  build(recorder, { levelSet, collider }) {
    if (!collider) return { mesh: marchCubes(recorder, levelSet) };
    const { domain, values: given } = levelSet;
    const { dx } = domain;
    const solid = sampleDistance(recorder, collider, domain, 'cells');
    const { phi } = recorder.kernel({
      module: 'liquid/level_set',
      entry: 'continue_inwards',
      over: domain.cells,
      args: { given, solid, reach: 0, dx },
      write: { phi: 'f32' },
    });
    // It ends a cell deep, short of the middle of any solid, from where a vertex would go to the far side.
    const values = recorder.compute('f32', 'max(phi, -solid - dx)', { phi, solid, dx });
    const mesh = marchCubes(recorder, { ...levelSet, values });
    const { vertices } = mesh;
    const pressed = recorder.kernel({
      module: { source: PRESS },
      over: vertices,
      args: { solid: query(collider), dx },
      write: { position: vertices.attributes.position },
    });
    return { mesh: { ...mesh, vertices: { ...vertices, attributes: { ...vertices.attributes, ...pressed } } } };
  },
});
