import { Code } from '../../src/data/code.ts';
import { defineNode, live, socket, structural } from '../../src/eval/node.ts';
import { type FlowRule, MaterialWire, MPM_THESIS, materialOutput, modifySolids } from './material.ts';

export default defineNode({
  type: 'clamp-plasticity',
  label: 'Clamp Plasticity',
  help: 'Makes a solid yield, as snow does, beyond a range of stretch. The lasting change of volume is kept in plasticDilation.',
  equation: String.raw`\sigma_k' = \min(\max(\sigma_k, \text{low}), \text{high})
    J_P \leftarrow J_P \prod_k \frac{\sigma_k}{\sigma_k'}`,
  citation: MPM_THESIS,
  inputs: { material: socket(MaterialWire, 'A solid, or a mix of solids.') },
  params: {
    low: live.number(0.975, 'The least elastic stretch: it packs below this.', { above: 0, max: 1 }),
    high: live.number(1.0075, 'The greatest elastic stretch: it tears above this.', { min: 1 }),
    isochoric: structural.boolean(
      false,
      'Scales the clamped stretches back to the volume that they had, so that it flows as clay does, and never packs or tears (Stomakhin et al. 2014).',
    ),
  },
  outputs: materialOutput,
  build(_, { material, low, high, isochoric }) {
    const rule: FlowRule = {
      code: (matter) =>
        new Code('materials/clamp_plasticity', {
          low: low.value,
          high: high.value,
          isochoric,
          plastic_dilation: isochoric ? undefined : matter.read('plasticDilation'),
        }),
      updates: (): ReturnType<FlowRule['updates']> => (isochoric ? {} : { plasticDilation: 'f32' }),
    };
    return modifySolids(material, (model) => ({ flowRules: [...model.flowRules, rule] }));
  },
});
