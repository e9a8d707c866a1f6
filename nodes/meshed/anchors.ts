import type { Data } from '../../src/data/data.ts';
import { type SolidMesh, SolidMeshWire } from '../../src/data/solids.ts';
import { socket } from '../../src/eval/node.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import { withVertices } from '../solids/body.ts';
import { drivenVelocity } from '../solids/motion.ts';

export const anchoredInput = socket(SolidMeshWire, 'From Mesh To Particles.', { needs: ['anchor'] });

/** The anchors now, or once their pins' regions have carried them for `dt`. */
export function anchorsAfter(recorder: Recorder, mesh: SolidMesh, dt?: Data): Data {
  const anchor = mesh.vertices.anchor as Data;
  if (!dt || !mesh.pins.length) return anchor;
  const still = recorder.zeros(anchor.type, anchor.set);
  const { elastic } = withVertices(mesh, { displacement: anchor, velocity: still });
  const velocity = drivenVelocity(recorder, elastic, dt);
  return recorder.compute(anchor.type, 'anchor + dt * velocity', { anchor, velocity, dt });
}
