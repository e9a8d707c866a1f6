import { Code } from '../../src/data/code.ts';
import { defineNode, live, socket } from '../../src/eval/node.ts';
import { MaterialWire, MPM_THESIS, materialOutput, modifySolids } from './material.ts';

export default defineNode({
  type: 'hardening',
  label: 'Hardening',
  help: 'Stiffens a solid where Clamp Plasticity has packed it, and weakens it where torn, by exp(xi (1 - Jp)).',
  equation: String.raw`\psi \leftarrow \psi \, \exp \min(\xi (1 - J_P), \text{cap})`,
  citation: MPM_THESIS,
  inputs: { material: socket(MaterialWire, 'A solid, or a mix of solids.') },
  params: {
    xi: live.number(10, 'How fast packing stiffens it. Below zero, packing softens it.'),
    cap: live.number(3, 'The largest exponent. It bounds how short an explicit step can get.', {
      min: 0,
      max: 15,
    }),
  },
  outputs: materialOutput,
  build: (_, { material, xi, cap }) =>
    modifySolids(material, (model) => ({
      scale: (matter) =>
        new Code('materials/hardening', {
          xi: xi.value,
          cap: cap.value,
          plastic_dilation: matter.read('plasticDilation'),
          earlier: model.scale?.(matter),
        }),
    })),
});
