import { defineNode } from '../../src/eval/node.ts';
import { materialOf, materialOutput } from '../materials/material.ts';
import { TAIT_CITATION, taitLiquid, taitParams } from './tait.ts';

export default defineNode({
  type: 'tait-pressure',
  label: 'Tait Pressure',
  keywords: 'material liquid weakly compressible equation of state',
  help: 'A slightly compressible liquid with no viscosity. Unlike Water, it bears tension, and stiffens when squeezed.',
  equation: String.raw`p = \frac{\rho c_0^2}{7} (J^{-7} - 1)`,
  citation: TAIT_CITATION,
  params: taitParams,
  outputs: materialOutput,
  build: (recorder, values) => materialOf(taitLiquid(recorder, values)),
});
