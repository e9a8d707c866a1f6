import { type Data, SINGLE } from '../../src/data/data.ts';
import { type EnergyTerm, EnergyWire } from '../../src/data/energy.ts';
import { VectorWire } from '../../src/data/small.ts';
import { defineNode, live, optional, socket } from '../../src/eval/node.ts';
import { otherTermsInput } from '../energy/sockets.ts';
import { withTerm } from '../energy/terms.ts';
import { quadraticTerm, vertexTerm } from '../solids/vertex-term.ts';
import { APIC_PAPER } from '../transfer/weights.ts';
import { anchoredInput, anchorsAfter } from './anchors.ts';

export default defineNode({
  type: 'pin-force',
  label: 'Pin Force',
  keywords: 'penalty spring hold attach reaction lagrangian',
  help: 'Ties each vertex that a Pin chose to its anchor, by a spring of no length.',
  equation: String.raw`f_p = -c \, (x_p - \text{anchor}_p)`,
  citation: APIC_PAPER,
  inputs: { elastic: anchoredInput, energy: otherTermsInput },
  params: { stiffness: live.number(1000, 'c, of each pinned vertex.', { unit: 'N/m', above: 0 }) },
  outputs: {
    energy: optional(EnergyWire, 'With this term, over the vertices.'),
    reaction: socket(VectorWire, 'The force of all pins on the mesh, as it stands.', { unit: 'N' }),
  },
  build(recorder, { elastic, energy, stiffness }) {
    const newtons = (value: Data) => ({ kind: 'Vector' as const, unit: 'N', value });
    if (!elastic.pins.length) return { energy, reaction: newtons(recorder.zeros('vec3f', SINGLE)) };
    const { pin, displacement } = elastic.vertices;
    const { type } = displacement;
    const c = recorder.compute('f32', 'stiffness * f32(pin > 0.0)', { pin, stiffness: stiffness.value });
    const slackAfter = (ahead?: Data): Data =>
      recorder.compute(type, 'anchor - displacement', { anchor: anchorsAfter(recorder, elastic, ahead), displacement });
    const diagonal = (): Data => recorder.compute(type, `${type}(c)`, { c });
    const termAfter = (ahead?: Data): EnergyTerm => {
      const slack = slackAfter(ahead);
      const product = (u: Data): Data => recorder.compute(type, 'c * u', { c, u });
      return vertexTerm(recorder, elastic, {
        ...quadraticTerm(recorder, { product, diagonal }, slack),
        gradientAtRest: () => recorder.compute(type, '-c * slack', { c, slack }),
        bound: diagonal,
      });
    };
    const pull = 'c * package::lib::space::to_3d(slack)';
    return {
      energy: withTerm(energy, { ...termAfter(), later: termAfter }),
      reaction: newtons(recorder.reduce('vec3f', 'sum', pull, { c, slack: slackAfter() })),
    };
  },
});
