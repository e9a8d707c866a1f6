import { own } from '../../src/data/code.ts';
import type { Data } from '../../src/data/data.ts';
import { LinearSystemWire } from '../../src/data/operators.ts';
import { ColliderWire } from '../../src/data/shapes.ts';
import { defineNode, optional, socket, structural } from '../../src/eval/node.ts';
import type { ProjectedVelocity } from '../liquid/pressure-apply.ts';
import { VISCOSITY_PAPERS } from './papers.ts';
import { sampleSolids, slipOf, warnOfSlants } from './solids.ts';
import { forceOf, type StrainSystem, strainSystem, stressOf } from './strain-system.ts';
import { assemblyInputs, densityParam, stiffnessScale } from './viscosity.ts';

export interface ViscositySystem extends StrainSystem {
  /** The velocity that the solution is a change of, and the faces that any stress reaches. */
  readonly viscousFaces: { readonly start: Data; readonly reached: Data };
}

const module = 'viscous/split';

export default defineNode({
  type: 'viscosity-assemble',
  label: 'Viscosity Assemble',
  keywords: 'honey implicit variational',
  help: 'One backward Euler step of viscosity, with a surface free of viscous traction. Its unknown is the change in velocity. A projection must follow it. If a separating projection comes before it, solids hold only the liquid that they press.',
  equation: String.raw`\min_u \int_\text{liquid} \rho \|u - u^*\|^2 + 2 \Delta t \, \mu \|\varepsilon(u)\|^2
    (\rho W_u + \Delta t \, E^T K E) \, u = \rho W_u u^*`,
  citation: VISCOSITY_PAPERS,
  adds: ['viscousFaces', 'strain', 'diagonal', 'rowSums'],
  inputs: {
    ...assemblyInputs,
    collider: optional(ColliderWire, 'The solids. One that lies against a side takes its place, as a moving lid does.'),
  },
  params: {
    density: densityParam,
    form: structural.choice(
      ['full', 'laplacian'],
      'The Laplacian diffuses each component by itself. It stops spin and cannot bend, and is here to compare with.',
    ),
    walls: structural.choice(['sub-cell', 'voxel'], 'Solids hold the liquid at their surface, or at the next face.'),
  },
  outputs: { system: socket(LinearSystemWire, 'Symmetric and positive definite.') },
  build(recorder, { velocity, liquid, viscosity, dt, collider, density, form, walls }) {
    const { domain } = velocity;
    const { set: over, type: vector } = liquid.faces;
    const laplacian = form === 'laplacian';
    const solids = sampleSolids(recorder, liquid, collider);
    const { traits } = recorder.kernel({
      module,
      entry: 'fix_faces',
      over,
      args: { distance: own(solids.distance) },
      write: { traits: solids.traits },
    });
    const held = recorder.kernel({
      module,
      entry: 'stiffen',
      over,
      args: {
        scale: stiffnessScale(recorder, viscosity, dt.value, density.value, domain.dx),
        viscosity: viscosity.code,
        cells: own(liquid.cells),
        edges: own(liquid.edges),
        distance: solids.distance,
        traits,
        slip: slipOf(traits),
        sub_cell: walls === 'sub-cell',
        laplacian,
      },
      write: { normal: vector, shear: liquid.edges.type },
    });
    const { gripped } = velocity as ProjectedVelocity;
    const stiffness = gripped
      ? recorder.kernel({
          module: 'viscous/release',
          over,
          args: { domain: domain.code, gripped, traits, held_normal: own(held.normal), held_shear: own(held.shear) },
          write: { normal: vector, shear: liquid.edges.type },
        })
      : held;
    const { mass, start, reached } = recorder.kernel({
      module,
      entry: 'weigh',
      over,
      args: {
        ...stiffness,
        domain: domain.code,
        velocity: velocity.values,
        faces: own(liquid.faces),
        traits: own(traits),
        solid_velocity: own(solids.velocity),
      },
      write: { mass: vector, start: vector, reached: 'u32' },
    });
    const strain = { ...stiffness, mass, laplacian };
    const rhs = warnOfSlants(recorder, forceOf(recorder, strain, stressOf(strain, start)), solids, liquid);
    // The first residual grows with the stiffness, so it is no measure of an error in velocity.
    const system: ViscositySystem = {
      ...strainSystem(recorder, domain, strain, rhs),
      reference: recorder.reduce('f32', 'sum', 'dot(start, start)', { start }),
      viscousFaces: { start, reached },
    };
    return { system };
  },
});
