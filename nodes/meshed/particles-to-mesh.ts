import { defineNode } from '../../src/eval/node.ts';
import { withVertices } from '../solids/body.ts';
import { elasticInput, elasticOutput } from '../solids/sockets.ts';
import { atVertices, meshedInput } from './vertices.ts';

export default defineNode({
  type: 'particles-to-mesh',
  label: 'Particles To Mesh',
  keywords: 'lagrangian mpm cloth deformed surface',
  help: 'Gives each vertex the position and velocity of its particle: for forces, pictures and exports.',
  inputs: { particles: meshedInput, elastic: elasticInput },
  outputs: elasticOutput('As the particles have deformed it.'),
  build(recorder, { particles, elastic }) {
    const { rest } = elastic.vertices;
    const position = atVertices(recorder, particles, elastic, 'position');
    return withVertices(elastic, {
      displacement: recorder.compute(rest.type, 'position - rest', { position, rest }),
      velocity: atVertices(recorder, particles, elastic, 'velocity'),
    });
  },
});
