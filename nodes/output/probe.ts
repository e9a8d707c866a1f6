import { BooleanWire, NumberWire } from '../../src/data/small.ts';
import { defineNode, socket, structural } from '../../src/eval/node.ts';
import { checked, notFinite } from '../../src/eval/record/reports.ts';

export default defineNode({
  type: 'probe',
  label: 'Probe',
  keywords: 'plot output',
  help: 'Reports a number at the start and after every frame. A wire inside the Simulation zone is computed afresh from the state.',
  inputs: { value: socket([NumberWire, BooleanWire], 'What to report.') },
  params: { name: structural.text('', "Its name in reports. Empty takes the node's id.") },
  build(recorder, { value, name }) {
    const watched = checked(recorder, value.value, {
      when: notFinite('value'),
      args: { value: value.value },
      severity: 'error',
      message: () => 'its value is not finite. Check the nodes that feed it for a division by zero.',
    });
    recorder.publish('probe', name || recorder.node, { ...value, value: watched });
    return {};
  },
});
