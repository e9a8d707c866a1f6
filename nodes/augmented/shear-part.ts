import { Code } from '../../src/data/code.ts';
import { defineNode, socket } from '../../src/eval/node.ts';
import { AUGMENTED_PAPER } from '../heat/thermal.ts';
import { type Law, MaterialWire, type Model, modifyBranches } from '../materials/material.ts';
import { isochoric, type SplitLaw } from './split.ts';

export default defineNode({
  type: 'shear-part',
  label: 'Shear Part',
  keywords: 'deviatoric isochoric split',
  help: 'What is left of a material when a pressure solve takes over its resistance to a change of volume. A liquid keeps only its viscosity.',
  equation: String.raw`\hat\psi(F) = \psi(J^{-1/d} F)`,
  citation: AUGMENTED_PAPER,
  inputs: { material: socket(MaterialWire, 'Any material, or a mix.') },
  outputs: { material: socket(MaterialWire, 'For Stress and Deviatoric Assemble only.') },
  build: (_, { material }) => modifyBranches(material, (branch) => ({ law: shearOf(branch) })),
});

function shearOf({ kinematics, law }: Model): Law {
  if (kinematics === 'solid') return (law as SplitLaw).shear ?? isochoric(law);
  if (kinematics === 'liquid') return { code: () => new Code('augmented/bulk_liquid', { lambda: 0 }) };
  return { code: (matter) => new Code('augmented/traceless', { body: law.code(matter) }) };
}
