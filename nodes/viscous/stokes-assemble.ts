import { own } from '../../src/data/code.ts';
import type { Data } from '../../src/data/data.ts';
import { CellFieldWire } from '../../src/data/fields.ts';
import { LinearSystemWire } from '../../src/data/operators.ts';
import { InputError } from '../../src/errors.ts';
import { defineNode, optional, socket, structural } from '../../src/eval/node.ts';
import { knownStressInputs, knownStressOf, withStressDrive } from './known-stress.ts';
import type { OpenVolumes } from './open-volumes.ts';
import { STOKES_PAPERS } from './papers.ts';
import { slipOf, warnOfSlants } from './solids.ts';
import { pressureStressForm, type Stokes, type StokesForm, velocityPressureForm } from './stokes-system.ts';
import { assemblyInputs, densityParam, stiffnessScale } from './viscosity.ts';
import { type Volumes, VolumesWire } from './volumes.ts';

export interface StokesSystem extends StokesForm {
  /** What Stokes Apply needs to undo the scaling. */
  readonly stokes: {
    readonly faces: Readonly<Record<'open' | 'wet' | 'solid_velocity', Data>>;
    readonly liquid: Volumes;
    /** rho dx / dt. */
    readonly pascals: Data;
  };
  /** What either form is made from. */
  problem(): Stokes;
}

const module = 'viscous/stokes';

export default defineNode({
  type: 'stokes-assemble',
  label: 'Stokes Assemble',
  keywords: 'honey viscosity pressure unified coil',
  help: 'One backward Euler step of pressure and viscosity together, with a surface free of their joint traction.',
  equation: String.raw`\rho \frac{u - u^*}{\Delta t} = -\nabla p + \nabla \cdot \tau, \quad \nabla \cdot u = D
    \tau = \mu (\nabla u + \nabla u^T)
    (\tau - p I) \, n = 0 \text{ on the surface}`,
  citation: STOKES_PAPERS,
  adds: ['stokes', 'saddle', 'diagonal'],
  inputs: {
    ...assemblyInputs,
    open: socket(VolumesWire, 'From Open Volumes.', { needs: ['solids'] }),
    divergence: optional(CellFieldWire, 'The divergence to leave, as from Volume Correction.', { unit: '1/s' }),
    ...knownStressInputs,
  },
  params: {
    density: densityParam,
    form: structural.choice(
      ['velocity-pressure', 'pressure-stress'],
      'The unknowns; the answer is the same. The first wants MINRES with Stokes Multigrid, and the second CG with Jacobi.',
    ),
  },
  outputs: { system: socket(LinearSystemWire, 'Symmetric. Only the pressure-stress form is positive.') },
  build(recorder, { velocity, liquid, open, viscosity, dt, divergence, density, form, ...stresses }) {
    const known = knownStressOf(stresses, viscosity.code);
    const { domain } = velocity;
    const { set: over, type: vector } = liquid.faces;
    if (open.faces.set !== over)
      throw new InputError('inputs "liquid" and "open" come from two Liquid Volumes nodes. Wire both from one.');
    const { solids } = open as OpenVolumes;
    const { mass, ...faces } = recorder.kernel({
      module,
      entry: 'weigh',
      over,
      args: {
        domain: domain.code,
        velocity: velocity.values,
        faces: own(liquid.faces),
        open_faces: own(open.faces),
        open_cells: open.cells,
        open_edges: open.edges,
        given_traits: solids.traits,
      },
      write: { traits: 'u32', mass: vector, open: vector, start: vector },
    });
    const edges = liquid.edges.type;
    const { normal, shear, stretch, shearing, swelling, wet } = recorder.kernel({
      module,
      entry: 'stiffen',
      over,
      args: {
        ...faces,
        domain: domain.code,
        scale: stiffnessScale(recorder, viscosity, dt.value, density.value, domain.dx),
        viscosity: viscosity.code,
        cells: own(liquid.cells),
        edges: own(liquid.edges),
        open_cells: own(open.cells),
        open_edges: own(open.edges),
        solid_velocity: solids.velocity,
        slip: slipOf(faces.traits),
        divergence: divergence?.values,
        known,
      },
      write: { normal: vector, shear: edges, stretch: vector, shearing: edges, swelling: 'f32', wet: 'f32' },
    });
    const rates = { normal: stretch, shear: shearing, pressure: warnOfSlants(recorder, swelling, solids, liquid) };
    const motion = recorder.reduce(
      'f32',
      'sum',
      'dot(u, u) + f32(wet > 0.0) * dot(solid, solid) + swelling * swelling',
      {
        u: faces.start,
        solid: solids.velocity,
        wet,
        swelling,
      },
    );
    const drive = known ? withStressDrive(recorder, motion, [normal, stretch], [shear, shearing]) : motion;
    const formOf = form === 'pressure-stress' ? pressureStressForm : velocityPressureForm;
    const pascals = recorder.compute('f32', 'rho * dx / dt', { rho: density.value, dx: domain.dx, dt: dt.value });
    const problem = { domain, strain: { mass, normal, shear }, rates, wet, drive };
    const system: StokesSystem = {
      ...formOf(recorder, problem),
      problem: () => problem,
      stokes: {
        faces: { open: faces.open, wet, solid_velocity: solids.velocity },
        liquid,
        pascals,
      },
    };
    return { system };
  },
});
