import { Code, Own, own } from '../../src/data/code.ts';
import { Data } from '../../src/data/data.ts';
import { defineNode, live, socket, structural } from '../../src/eval/node.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import { type Law, MaterialWire, type Model, modifyBranches } from '../materials/material.ts';
import { GhostMatrixWire, IQ_PAPER } from './wires.ts';

export default defineNode({
  type: 'ghost-split',
  label: 'Ghost Split',
  keywords: 'matrix lambda volumetric incompressible',
  help: "Gives a share of a material's λ to a ghost matrix, whose pressure is then solved together with a fluid's. Water, which bears no tension, and a Tait pressure stay whole.",
  equation: String.raw`\psi = \psi_s(F) + \frac{\lambda_g}{2} (J_g - 1)^2
    \lambda_g = \text{share} \cdot \lambda, \quad \lambda_s = \lambda - \lambda_g`,
  citation: IQ_PAPER,
  inputs: { material: socket(MaterialWire, 'Any material, or a mix.') },
  params: {
    share: live.number(0.5, 'The part of λ that the ghost takes.', { min: 0, max: 1 }),
    incompressible: structural.boolean(false, 'The ghost is infinitely stiff, so the solid keeps its volume.'),
  },
  outputs: {
    material: socket(MaterialWire, 'The rest, for the stress or the integrator. All other nodes take the whole.'),
    ghost: socket(GhostMatrixWire, 'For Ghost Pressure To Grid.'),
  },
  build(recorder, { material: whole, share, incompressible }) {
    const { material } = modifyBranches(whole, (branch) => ({ law: lessShare(recorder, branch, share.value) }));
    return { material, ghost: { kind: 'GhostMatrix' as const, whole, rest: material, incompressible } };
  },
});

/** A law that takes λ as its argument `lambda` is given less. Any other solid's is blended with its own shear part. */
function lessShare(recorder: Recorder, { kinematics, law }: Model, share: Data): Law {
  return {
    code(matter) {
      const code = law.code(matter);
      const given = code.args.lambda;
      const lambda = given instanceof Own ? given.data : given;
      if (lambda instanceof Data) {
        const over = given instanceof Own ? matter.particles : undefined;
        const less = recorder.compute('f32', '(1.0 - share) * lambda', { share, lambda }, over);
        return new Code(code.module, { ...code.args, lambda: over ? own(less) : less }, code.dim);
      }
      if (kinematics !== 'solid') return code;
      return new Code('ghost/blended', { law: code, shear: new Code('augmented/isochoric', { law: code }), share });
    },
  };
}
