import { Code, own } from '../../src/data/code.ts';
import { vectorType } from '../../src/data/data.ts';
import { CellFieldWire, FaceFieldWire } from '../../src/data/fields.ts';
import { LinearSystemWire } from '../../src/data/operators.ts';
import { defineNode, optional, socket } from '../../src/eval/node.ts';
import { dtInput, numbersOf, velocityInput } from '../grid/sockets.ts';
import { AUGMENTED_PAPER } from '../heat/thermal.ts';
import type { PressureSystem } from '../liquid/pressure-assemble.ts';
import { stencilSystem } from '../solver/stencil-system.ts';
import { interiorInput, openInput } from './sockets.ts';

const module = 'augmented/pressure';

export default defineNode({
  type: 'compressible-pressure-assemble',
  label: 'Compressible Pressure Assemble',
  keywords: 'projection helmholtz bulk',
  help: 'The backward Euler step of the pressure, for any compressibility and density. As the compliance goes to zero it becomes the Poisson system, with a source that undoes any drift of volume.',
  equation: String.raw`\frac{J_P}{\lambda J_E} \frac{p}{\Delta t} - \Delta t \, \nabla \cdot \frac{\nabla p}{\rho} = -\frac{J_E - 1}{\Delta t \, J_E} - \nabla \cdot v^*
    p = 0 \text{ in empty cells}`,
  citation: AUGMENTED_PAPER,
  adds: ['cutCells', 'stencil', 'diagonal'],
  inputs: {
    velocity: velocityInput('v*: after all other forces, and with the velocity of solids on colliding faces.'),
    density: socket(FaceFieldWire, 'From Face Control Volume.', { unit: 'kg/m^3' }),
    interior: interiorInput,
    open: openInput,
    dt: dtInput,
    dilation: optional(CellFieldWire, 'From Volume to Grid. Unwired, there is none.', { unit: '1' }),
    compliance: optional(CellFieldWire, 'From Volume to Grid. Unwired, all is incompressible.', { unit: '1/Pa' }),
  },
  outputs: {
    system: socket(LinearSystemWire, 'Symmetric, for Linear Solve and Pressure Apply.', {
      spoils: ['divergence-free'],
    }),
  },
  build(recorder, { velocity, density, interior, open, dt, dilation, compliance }) {
    const { domain } = velocity;
    domain.refusePeriodic();
    const cutCells = new Code('liquid/cut_cells', {
      domain: domain.code,
      liquid: interior.values,
      open: open.values,
      ghost_fluid: false,
    });
    const most = recorder.reduce('f32', 'max', 'package::lib::space::largest(density)', { density: density.values });
    const heaviest = recorder.compute('f32', 'max(most, 1e-12)', { most });
    const { mobility } = recorder.kernel({
      module,
      entry: 'mobility',
      over: domain.nodes,
      args: { open: own(open.values), density: own(density.values), heaviest },
      write: { mobility: vectorType(domain.dim) },
    });
    const { rhs, ...stencil } = recorder.kernel({
      module,
      entry: 'assemble',
      over: domain.cells,
      args: {
        domain: domain.code,
        cut: cutCells,
        velocity: velocity.values,
        mobility,
        heaviest,
        dt: dt.value,
        dilation: numbersOf('dilation', dilation),
        compliance: numbersOf('compliance', compliance),
      },
      write: { links: vectorType(domain.dim), leak: 'f32', diagonal: 'f32', rhs: 'f32' },
    });
    const { removeNullSpace, ...rows } = stencilSystem(recorder, domain, stencil, rhs);
    // With a compliance, even a sealed region has one pressure that fits.
    const system: PressureSystem = {
      ...rows,
      ...(!compliance && { removeNullSpace }),
      cutCells,
      inertia: { density: heaviest, mobility },
    };
    return { system };
  },
});
