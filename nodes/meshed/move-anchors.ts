import { defineNode } from '../../src/eval/node.ts';
import { dtInput } from '../grid/sockets.ts';
import { withVertices } from '../solids/body.ts';
import { elasticOutput } from '../solids/sockets.ts';
import { anchoredInput, anchorsAfter } from './anchors.ts';

export default defineNode({
  type: 'move-anchors',
  label: 'Move Anchors',
  keywords: 'pin target animate',
  help: "Carries the anchors of Pin Force along with their pins' regions, for one substep.",
  equation: String.raw`\text{anchor} \leftarrow \text{anchor} + \Delta t \, v_\text{region}`,
  inputs: { elastic: anchoredInput, dt: dtInput },
  outputs: elasticOutput('With its anchors at the end of the step.'),
  build: (recorder, { elastic, dt }) => withVertices(elastic, { anchor: anchorsAfter(recorder, elastic, dt.value) }),
});
