import { Code } from '../../src/data/code.ts';
import { matrixType } from '../../src/data/data.ts';
import { defineNode, live, socket } from '../../src/eval/node.ts';
import { bodyOf } from './binding.ts';
import {
  branchesOf,
  inParallel,
  MaterialWire,
  type Model,
  materialOf,
  materialOutput,
  parameter,
  timeOf,
} from './material.ts';

export default defineNode({
  type: 'newtonian-viscosity',
  label: 'Newtonian Viscosity',
  help: 'Adds a viscous stress to any material. Implicit steps treat it as a term of the energy. Explicit ones take the rate of the step before, and get short when it is thick.',
  keywords: 'viscous energy dashpot damping',
  equation: String.raw`\sigma = 2 \eta \, e, \quad e = \text{sym} \nabla v
    \psi = J \, \Delta t \, \eta \; e : e`,
  citation: 'Ram, A Material Point Method for Complex Fluids, 2015',
  inputs: { material: socket(MaterialWire, 'Any material, or a mix.') },
  params: {
    viscosity: live.number(1, 'The shear viscosity: 0.001 for water, and about 10 for honey.', {
      unit: 'Pa s',
      min: 0,
    }),
  },
  outputs: materialOutput,
  build(recorder, { material, viscosity }) {
    const eta = parameter(recorder, 'viscosity', { viscosity: viscosity.value });
    const dashpot = (host: Model): Model => ({
      density: host.density,
      kinematics: { keeps: (dim) => ({ strainRate: matrixType(dim) }), viscous: true },
      law: {
        code: (matter) =>
          new Code('materials/dashpot', {
            host: bodyOf({ ...matter, stepped: false }, host),
            viscosity: eta(matter),
            stepped: matter.stepped,
            dt: matter.stepped ? timeOf(matter) : matter.dt,
            rate: matter.stepped ? undefined : matter.read('strainRate', matrixType(matter.particles.dim)),
            ...(matter.dx && { dx: matter.dx, mass: matter.read('mass'), volume: matter.read('volume') }),
          }),
      },
      flowRules: [],
      variable: ['viscosity'],
    });
    return materialOf(...material.models.map((model) => inParallel([...branchesOf(model), dashpot(model)])));
  },
});
