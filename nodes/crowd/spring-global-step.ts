import type { Data } from '../../src/data/data.ts';
import { LinearSystemWire, type Unknowns, UnknownsWire } from '../../src/data/operators.ts';
import { defineNode, socket } from '../../src/eval/node.ts';
import { rowsIn } from '../solids/tables.ts';
import { blockOf, unknownsOf } from '../solids/unknowns.ts';
import { springsInput } from './springs.ts';
import { CROWD_THESIS } from './thesis.ts';

export default defineNode({
  type: 'spring-global-step',
  label: 'Spring Global Step',
  keywords: 'admm',
  help: 'The system for the displacement that lies between free flight and the targets of the springs. One solve serves all bodies.',
  equation: String.raw`(M + \Delta t^2 D^T W^2 D) \, x = M \tilde x + \Delta t^2 D^T W^2 (z - u)`,
  citation: CROWD_THESIS,
  inputs: {
    springs: springsInput,
    velocity: socket(UnknownsWire, 'From Solid Inertia: at the end of free flight.'),
    targets: socket(UnknownsWire, 'z.'),
    duals: socket(UnknownsWire, 'u.'),
  },
  outputs: { system: socket(LinearSystemWire, 'For the displacement of the vertices that are not pinned.') },
  build(recorder, { springs, velocity, targets, duals }) {
    const { mesh, stiffness, dt, driven, span } = springs;
    const { mass, pin } = mesh.vertices;
    const own = (vector: Unknowns): Data => blockOf(vector, 'vertices', rowsIn(mass));
    // Divided by the mass of a typical vertex, so that it is of order 1.
    const scale = recorder.reduce('f32', 'max', 'mass', { mass });
    const k = recorder.compute('f32', 'stiffness * dt * dt', { stiffness, dt });
    const free = (expression: string, values: Record<string, Data>): Unknowns =>
      unknownsOf({
        vertices: recorder.compute(driven.type, `f32(pin == 0.0) / scale * (${expression})`, {
          ...values,
          mass,
          pin,
          k,
          scale,
        }),
      });
    const [z, u] = [springs.linksOf(targets), springs.linksOf(duals)];
    const pulls = springs.summed(recorder.compute(z.type, 'z - u', { z, u }));
    const system = {
      kind: 'LinearSystem' as const,
      rhs: free('mass * dt * v + k * (pulls - held)', { v: own(velocity), pulls, held: springs.laplacian(driven), dt }),
      multiply: (x: Unknowns) => free('mass * x + k * bend', { x: own(x), bend: springs.laplacian(own(x)) }),
      diagonal: free(`${driven.type}(mass + k * span.y)`, { span }),
    };
    return { system };
  },
});
