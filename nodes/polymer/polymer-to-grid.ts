import { type Data, type ElementType, vectorType } from '../../src/data/data.ts';
import { CellFieldWire, fieldOf } from '../../src/data/fields.ts';
import { NumberWire, numberOf } from '../../src/data/small.ts';
import { defineNode, socket } from '../../src/eval/node.ts';
import { POM_POM_PAPER } from '../gs4/scheme.ts';
import { sumOnCells } from '../transfer/windows.ts';
import { overPolymers, stepInputs } from './implicit.ts';

export default defineNode({
  type: 'polymer-to-grid',
  label: 'Polymer to Grid',
  keywords: 'semi-implicit viscoelastic stokes effective viscosity',
  help: "Splits the polymer's stress at the end of a backward Euler step into a known part and a viscosity, for Stokes Assemble.",
  equation: String.raw`k = \frac{\lambda_b}{\lambda_b + f \Delta t}, \quad \mu_\text{eff} = F_v \mu + G k \Delta t
    \sigma = G k \Big(s + \Delta t \, \big(L s + s L^T - \frac{\alpha s^2 + (f - 1) I}{\lambda_b}\big)\Big)`,
  citation: POM_POM_PAPER,
  inputs: stepInputs,
  outputs: {
    viscosity: socket(CellFieldWire, 'Valid where particles reach.', { unit: 'Pa s' }),
    normalStress: socket(CellFieldWire, 'Along each axis.', { unit: 'Pa' }),
    shearStress: socket(CellFieldWire, 'Between the two axes across each. In 2D it is one number.', { unit: 'Pa' }),
    density: socket(NumberWire, 'That of the first material.', { unit: 'kg/m^3' }),
  },
  build(recorder, values) {
    const { particles, material, weights, dt } = values;
    const { domain } = weights;
    const loads = overPolymers(recorder, values, 'load', { dt: dt.value }, { normal: 'vec4f', shear: 'vec4f' });
    const [normal, shear] = [loads.normal, loads.shear].map((load) => sumOnCells(recorder, particles, weights, load));
    const valid = recorder.compute('u32', 'u32(normal.w > 1e-30)', { normal });
    const mean = (type: ElementType, sums: Data, components: string, unit: string) => {
      const formula = `select(${type}(), sums.${components} / normal.w, normal.w > 1e-30)`;
      return { ...fieldOf('CellField', domain, recorder.compute(type, formula, { sums, normal }), unit), valid };
    };
    const vector = vectorType(domain.dim);
    return {
      viscosity: mean('f32', shear, 'w', 'Pa s'),
      normalStress: mean(vector, normal, 'xyz'.slice(0, domain.dim), 'Pa'),
      shearStress: domain.dim === 3 ? mean(vector, shear, 'xyz', 'Pa') : mean('f32', shear, 'x', 'Pa'),
      density: numberOf(material.models[0].density, 'kg/m^3'),
    };
  },
});
