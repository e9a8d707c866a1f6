import { fieldOf } from '../../src/data/fields.ts';
import { defineNode } from '../../src/eval/node.ts';
import { elasticInput } from '../solids/sockets.ts';
import { contourOf, nearestFacets, SURFACE_MODULE } from './surface.ts';
import { bodiesLevelSet, bodyVelocitySocket, CROWD_THESIS, labelsSocket } from './thesis.ts';

export default defineNode({
  type: 'contour-velocity',
  label: 'Contour Velocity',
  keywords: 'interface velocity closest point bodies',
  help: "Gives each cell beside the level set's contour the velocity of the nearest point of the mesh, and the number of its body. Other cells get zero.",
  equation: String.raw`V = \sum_k \beta_k v_k`,
  citation: CROWD_THESIS,
  inputs: { elastic: elasticInput, levelSet: bodiesLevelSet },
  outputs: { velocity: bodyVelocitySocket, labels: labelsSocket },
  build(recorder, { elastic, levelSet }) {
    const { domain } = levelSet;
    const { velocity: velocities, body } = elastic.vertices;
    const { velocity, label } = recorder.kernel({
      module: SURFACE_MODULE,
      entry: 'velocity',
      over: domain.cells,
      args: { ...nearestFacets(recorder, elastic, domain), contour: contourOf(levelSet), velocities, body },
      write: { velocity: velocities.type, label: 'f32' },
    });
    return {
      velocity: fieldOf('CellField', domain, velocity, 'm/s'),
      labels: { ...fieldOf('CellField', domain, label), isLabels: true },
    };
  },
});
