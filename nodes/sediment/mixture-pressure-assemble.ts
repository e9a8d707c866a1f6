import { type Data, vectorType } from '../../src/data/data.ts';
import { CellFieldWire, FaceFieldWire, NodeFieldWire } from '../../src/data/fields.ts';
import { type LinearSystem, LinearSystemWire } from '../../src/data/operators.ts';
import { defineNode, optional, socket, structural } from '../../src/eval/node.ts';
import { onSitesOf } from '../grid/sampling.ts';
import { nodeVelocityInput, numbersOf } from '../grid/sockets.ts';
import { SAND_PAPER } from '../materials/material.ts';
import { stencilSystem } from '../solver/stencil-system.ts';
import { cellsInput, fractionInput } from './sockets.ts';

/** It knows its cells and faces, so that Nodal Pressure Apply cannot disagree with it. */
export interface MixtureSystem extends LinearSystem {
  readonly classes: Readonly<Record<'kinds' | 'theta', Data>> & { readonly solid_velocity?: Data };
}

const module = 'sediment/pressure';

export default defineNode({
  type: 'mixture-pressure-assemble',
  label: 'Mixture Pressure Assemble',
  keywords: 'sediment projection poisson porosity',
  help: 'The Poisson system that makes fluid and sediment incompressible together, with velocities on nodes and pressures in cells. Its unknown is p dt / (rho dx).',
  equation: String.raw`\frac{\Delta t}{\rho_f} \nabla \cdot (\epsilon \nabla p) = \nabla \cdot (\epsilon u + \delta v) - D
    \epsilon = 1 - \delta`,
  citation: SAND_PAPER,
  adds: ['classes', 'stencil', 'diagonal'],
  inputs: {
    velocity: nodeVelocityInput("The fluid's, after the forces."),
    cells: cellsInput,
    theta: socket(FaceFieldWire, 'From Classify Mixture Cells.', { unit: '1' }),
    solidVelocity: optional(FaceFieldWire, 'From Classify Mixture Cells. Unwired, solids stand still.', {
      unit: 'm/s',
    }),
    fraction: fractionInput,
    sedimentVelocity: optional(NodeFieldWire, 'From its P2G. Unwired, it stands still.', { unit: 'm/s' }),
    divergence: optional(CellFieldWire, 'The divergence to leave, as from Pore Correction.', { unit: '1/s' }),
  },
  params: {
    averaging: structural.choice(
      ['nodes', 'cells'],
      "A face's fluid fraction is the mean of its own nodes', or that of its two cells as in the paper. Only the first keeps water over a bed exactly at rest.",
    ),
  },
  outputs: { system: socket(LinearSystemWire, 'Symmetric, and positive definite but for sealed regions.') },
  build(recorder, { velocity, cells, theta, solidVelocity, fraction, sedimentVelocity, divergence, averaging }) {
    const { domain, values: u } = velocity;
    const over = cells.values.set;
    const delta = fraction && onSitesOf(recorder, u, numbersOf('fraction', fraction));
    const v = sedimentVelocity ? onSitesOf(recorder, u, sedimentVelocity.values) : 0;
    const flux = delta ? recorder.compute(u.type, 'u + delta * (v - u)', { u, v, delta }) : u;
    const inCells =
      delta && averaging === 'cells'
        ? recorder.kernel({ module, entry: 'average', over, args: { delta }, write: { mean: 'f32' } }).mean
        : undefined;
    const classes = { kinds: cells.values, theta: theta.values, solid_velocity: solidVelocity?.values };
    const { rhs, ...stencil } = recorder.kernel({
      module,
      entry: 'assemble',
      over,
      args: {
        ...classes,
        domain: domain.code,
        flux,
        cell_delta: inCells,
        node_delta: inCells ? undefined : delta,
        divergence: divergence?.values,
      },
      write: { links: vectorType(domain.dim), leak: 'f32', diagonal: 'f32', rhs: 'f32' },
    });
    const plain = stencilSystem(recorder, domain, stencil, rhs);
    // A sealed tank's mean divergence can dwarf the rest. Removed only once, by the solve, its rounding would stall CG.
    const balanced = (divergence && plain.removeNullSpace?.(plain.rhs)) ?? plain.rhs;
    const system: MixtureSystem = { ...plain, rhs: balanced, classes };
    return { system };
  },
});
