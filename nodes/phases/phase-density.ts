import { vectorType } from '../../src/data/data.ts';
import { FaceFieldWire, fieldOf, LevelSetWire } from '../../src/data/fields.ts';
import { defineNode, live, optional, socket } from '../../src/eval/node.ts';

export default defineNode({
  type: 'phase-density',
  label: 'Phase Density',
  keywords: 'face density two-phase ghost fluid',
  help: 'The density on each face between two fluids: their mean, weighted by the share of the way between two cell centres that each fills.',
  equation: String.raw`\rho_f = \theta \rho_2 + (1 - \theta) \rho_1`,
  citation: 'Kang, Fedkiw and Liu, A Boundary Condition Capturing Method for Multiphase Incompressible Flow, 2000',
  inputs: {
    interface: optional(
      LevelSetWire,
      'Negative in the second fluid, as from Phase Level Set. Unwired, there is one fluid, and the output counts as unwired too.',
    ),
  },
  params: {
    density: live.number(1000, 'Of the first fluid.', { unit: 'kg/m^3', above: 0 }),
    secondDensity: live.number(3000, 'Of the second fluid.', { unit: 'kg/m^3', above: 0 }),
  },
  outputs: { density: socket(FaceFieldWire, 'For Pressure Assemble.', { unit: 'kg/m^3' }) },
  build(recorder, { interface: between, density: first, secondDensity: second }) {
    if (!between) return { density: undefined as never };
    const { domain, values } = between;
    const { density } = recorder.kernel({
      module: 'phases/density',
      over: domain.nodes,
      args: { domain: domain.code, phi: values, first: first.value, second: second.value },
      write: { density: vectorType(domain.dim) },
    });
    return { density: fieldOf('FaceField', domain, density, 'kg/m^3') };
  },
});
