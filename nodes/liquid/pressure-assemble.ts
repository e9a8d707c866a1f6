import { Code } from '../../src/data/code.ts';
import { type Data, sizeOf, vectorType } from '../../src/data/data.ts';
import { CellFieldWire, FaceFieldWire, LevelSetWire } from '../../src/data/fields.ts';
import { type LinearSystem, LinearSystemWire } from '../../src/data/operators.ts';
import { defineNode, optional, socket, structural } from '../../src/eval/node.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import { FLUID_BOOK } from '../grid/papers.ts';
import { openInput, velocityInput } from '../grid/sockets.ts';
import { blocksInside } from '../solver/cell-sets.ts';
import { stencilSystem } from '../solver/stencil-system.ts';

/** A pressure system knows its cut cells, so that Pressure Apply cannot disagree with it. */
export interface PressureSystem extends LinearSystem {
  readonly cutCells: Code;
  /** From Mark Separating: see kernels/separating/walls.wesl. */
  readonly walls?: Code;
  /** Where the density varies: the single one that scales the unknown, and on each face that one over its own. */
  readonly inertia?: { readonly density: Data; readonly mobility: Data };
}

/** Up to here, blocks would save less than they cost to find. */
const MOST_DENSE_CELLS = 2 ** 16;

function inertiaOf(recorder: Recorder, faces: Data): PressureSystem['inertia'] {
  const density = recorder.reduce('f32', 'max', 'max(package::lib::space::largest(faces), 1e-12)', { faces });
  return {
    density,
    mobility: recorder.compute(faces.type, `density / max(faces, ${faces.type}(1e-6 * density))`, { faces, density }),
  };
}

export default defineNode({
  type: 'pressure-assemble',
  label: 'Pressure Assemble',
  help: 'The Poisson system that makes a velocity divergence-free. Its unknown is p dt / (rho dx).',
  equation: String.raw`\frac{\Delta t}{\rho} \nabla \cdot (A \nabla p) = \nabla \cdot \tilde u - D
    \tilde u = A u + (1 - A) \, u_s
    p = 0 \text{ on the surface}`,
  citation: FLUID_BOOK,
  adds: ['cutCells', 'stencil', 'diagonal'],
  inputs: {
    velocity: velocityInput('After the forces.'),
    open: openInput,
    liquid: optional(LevelSetWire, 'Unwired, the domain is full.'),
    solidVelocity: optional(FaceFieldWire, 'From Solid Fractions. Unwired, solids stand still.', { unit: 'm/s' }),
    divergence: optional(CellFieldWire, 'The divergence to leave, as from Volume Correction.', { unit: '1/s' }),
    density: optional(FaceFieldWire, 'From Phase Density. Unwired, it is the same everywhere.', { unit: 'kg/m^3' }),
  },
  params: {
    surface: structural.choice(
      ['ghost-fluid', 'voxel'],
      'Ghost fluid puts p = 0 on the surface itself; voxel, at the next cell centre.',
    ),
    storage: structural.choice(
      ['dense', 'blocks', 'auto'],
      'Blocks keep the system and its vectors only where there is liquid, but cannot be carried to the next step. Auto takes them for a liquid on a large grid.',
    ),
  },
  outputs: { system: socket(LinearSystemWire, 'Symmetric, and positive definite but for sealed regions.') },
  build(recorder, { velocity, open, liquid, solidVelocity, divergence, density, surface, storage }) {
    const { domain } = velocity;
    if (storage === 'blocks') domain.refusePeriodic();
    const isWorthIt = !domain.wraps && sizeOf(domain.cells) > MOST_DENSE_CELLS;
    const isSparse = liquid && (storage === 'blocks' || (storage === 'auto' && isWorthIt));
    const cutCells = new Code('liquid/cut_cells', {
      domain: domain.code,
      liquid: liquid?.values,
      open: open.values,
      ghost_fluid: surface === 'ghost-fluid',
    });
    const inertia = density && inertiaOf(recorder, density.values);
    const { rhs, ...stencil } = recorder.kernel({
      module: 'liquid/pressure',
      entry: 'assemble',
      over: isSparse ? blocksInside(recorder, liquid) : domain.cells,
      args: {
        domain: domain.code,
        cut: cutCells,
        velocity: velocity.values,
        solid_velocity: solidVelocity?.values,
        divergence: divergence?.values,
        mobility: inertia?.mobility,
        dx: domain.dx,
      },
      write: { links: vectorType(domain.dim), leak: 'f32', diagonal: 'f32', rhs: 'f32' },
    });
    const system: PressureSystem = {
      ...stencilSystem(recorder, domain, stencil, rhs),
      cutCells,
      ...(inertia && { inertia }),
    };
    return { system };
  },
});
