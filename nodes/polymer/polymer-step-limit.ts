import { DomainWire } from '../../src/data/domain.ts';
import { NumberWire, numberOf } from '../../src/data/small.ts';
import { defineNode, live, socket } from '../../src/eval/node.ts';
import { overPolymers, polymerInputs } from './implicit.ts';

export default defineNode({
  type: 'polymer-step-limit',
  label: 'Polymer Step Limit',
  keywords: 'cfl semi-implicit viscoelastic',
  help: "The longest step in which the terms that Polymer to Grid leaves explicit are stable: the stretch's relaxation, and waves along stretched chains.",
  inputs: { ...polymerInputs, domain: socket(DomainWire, 'Gives the cell size.') },
  params: { courant: live.number(1, "The step's share of the shortest of their times.", { above: 0 }) },
  outputs: { limit: socket(NumberWire, 'For a Substep node.', { unit: 's' }) },
  build(recorder, values) {
    const { pace } = overPolymers(recorder, values, 'pace', { dx: values.domain.dx }, { pace: 'f32' });
    const fastest = recorder.reduce('f32', 'max', 'pace', { pace }, values.particles);
    const args = { fastest, courant: values.courant.value };
    return { limit: numberOf(recorder.compute('f32', 'courant / max(fastest, 1e-9)', args), 's') };
  },
});
