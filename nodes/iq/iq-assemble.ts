import type { Data } from '../../src/data/data.ts';
import { NodeFieldWire } from '../../src/data/fields.ts';
import { LinearSystemWire, type Unknowns } from '../../src/data/operators.ts';
import { InputError } from '../../src/errors.ts';
import { defineNode, optional, socket } from '../../src/eval/node.ts';
import { GhostGridWire, IQ_PAPER } from '../ghost/wires.ts';
import { onSitesOf } from '../grid/sampling.ts';
import { dtInput } from '../grid/sockets.ts';
import { type Coupled, type CoupledSystem, contactOf, diagonalRowsOf, lossesOf, ratesOf } from './coupled.ts';
import { boxesInput, pointsInput } from './wires.ts';

export default defineNode({
  type: 'iq-assemble',
  label: 'IQ Assemble',
  keywords: 'mpm coupled pressure system interface quadrature',
  help: 'One system for the pressures of the ghost matrix, the liquid, its walls and the interface. It ties only the normal velocities of solid and liquid, so they slide freely. It is never formed as a matrix.',
  equation: String.raw`C v = (G_s^T v_s, \; G_f^T v_f, \; B v_f, \; H_s v_s - H_f v_f)
    z = \Delta t \, (p_g - p_g^n, \; p_f, \; y, \; h)
    \left(C M^{-1} C^T + S / \Delta t^2\right) z = C v - b`,
  citation: IQ_PAPER,
  inputs: {
    boxes: boxesInput,
    liquidVelocity: socket(NodeFieldWire, 'From Box Velocity, after forces.', { unit: 'm/s', domain: 'centres' }),
    points: pointsInput('Unwired, the liquid passes through the solid.'),
    ghost: socket(GhostGridWire, 'From Ghost Pressure To Grid, with a constant pressure.'),
    solidVelocity: socket(NodeFieldWire, 'After all forces, Ghost Force among them.', { unit: 'm/s' }),
    solidMass: socket(NodeFieldWire, 'From P2G.', { unit: 'kg' }),
    held: optional(NodeFieldWire, 'From Grid Collide: the directions in which no pressure moves the solid.', {
      unit: '1',
    }),
    dt: dtInput,
  },
  outputs: { system: socket(LinearSystemWire, 'For Linear Solve and IQ Apply Pressure.') },
  build(recorder, { boxes, liquidVelocity, points, ghost, solidVelocity, solidMass, held, dt }) {
    if (ghost.degree !== 0)
      throw new InputError('it needs a constant ghost pressure. Set "layout" on Ghost Pressure To Grid.');
    if (solidVelocity.domain.description !== boxes.cells.description)
      throw new InputError('the solid and the liquid lie in different domains. Wire the same one to both.');
    if (liquidVelocity.values.set !== boxes.mass.set)
      throw new InputError('input "liquidVelocity" does not lie on its boxes. Pass it through Box Velocity.');
    const onNodes = (values: Data): Data => onSitesOf(recorder, ghost.volume, values);
    const solid = onNodes(solidVelocity.values);
    const { type, set } = liquidVelocity.values;
    const { result: folded, inverse_mass: inverseMass } = recorder.kernel({
      module: 'iq/mirror',
      entry: 'fold',
      over: set,
      args: { domain: boxes.cells.code, mass: boxes.mass, velocity: liquidVelocity.values },
      write: { result: type, inverse_mass: type },
    });
    const coupled: Coupled = {
      folded,
      inverseMass,
      boxes,
      ghost,
      contact: points && contactOf(recorder, points, boxes, ghost.weights),
      mass: onNodes(solidMass.values),
      held: held && onNodes(held.values),
      velocities: { liquid: liquidVelocity, solid: { ...solidVelocity, values: solid } },
      dt: dt.value,
    };
    const give = recorder.compute('f32', 'compliance / max(dt * dt, 1e-24)', {
      compliance: ghost.compliance,
      dt: dt.value,
    });
    const changed = (vector: Unknowns, block: string, expression: string, args: Record<string, Data>): Unknowns => ({
      ...vector,
      blocks: { ...vector.blocks, [block]: recorder.compute('f32', expression, { x: vector.blocks[block], ...args }) },
    });
    const rates = ratesOf(recorder, coupled, { liquid: folded, solid });
    const system: CoupledSystem = {
      kind: 'LinearSystem',
      coupled,
      rhs: boxes.walls ? changed(rates, 'wall', 'x - flow', { flow: boxes.walls.flow }) : rates,
      diagonal: changed(diagonalRowsOf(recorder, coupled), 'ghost', 'x + give', { give }),
      multiply: (z) =>
        changed(ratesOf(recorder, coupled, lossesOf(recorder, coupled, z)), 'ghost', 'x + give * z', {
          give,
          z: z.blocks.ghost,
        }),
    };
    return { system };
  },
});
