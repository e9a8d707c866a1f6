import { int, own } from '../../src/data/code.ts';
import { defineNode, structural } from '../../src/eval/node.ts';
import { contourOf, vectorsOf } from './surface.ts';
import { bandParam, bodiesLevelSet, bodyVelocitySocket, CROWD_THESIS, labelsSocket } from './thesis.ts';

const module = 'crowd/extend';

export default defineNode({
  type: 'extend-from-interface',
  label: 'Extend From Interface',
  keywords: 'eikonal fast marching velocity extension redistance',
  help: 'Solves for the distance from the contour on both sides, and carries the velocity and the labels out along its normals. A level set that moves with such a velocity stays a distance.',
  equation: String.raw`\|\nabla \phi\| = 1, \quad \nabla \phi \cdot \nabla V = 0`,
  citation:
    'Adalsteinsson and Sethian, The Fast Construction of Extension Velocities in Level Set Methods, 1999; ' +
    CROWD_THESIS,
  inputs: { levelSet: bodiesLevelSet, velocity: bodyVelocitySocket, labels: labelsSocket },
  params: { band: bandParam, redistance: structural.boolean(true, 'Off, it follows the level set as that is.') },
  outputs: { levelSet: bodiesLevelSet, velocity: bodyVelocitySocket, labels: labelsSocket },
  build(recorder, { levelSet, velocity, labels, band, redistance }) {
    const { domain, values: phi } = levelSet;
    domain.refusePeriodic();
    const { dx, dim, cells } = domain;
    const kernel = { module, over: cells };
    const { size } = recorder.kernel({
      ...kernel,
      entry: 'start',
      args: { phi: own(phi), contour: contourOf(levelSet), dx, band, redistance },
      write: { size: 'f32' },
    });
    let last = { size, velocity: vectorsOf(velocity), label: labels.values };
    const write = { size: 'f32', velocity: last.velocity.type, label: 'f32' } as const;
    // A sweep goes one cell along an axis, and a diagonal is this many of those.
    for (let sweep = 0; sweep < band * Math.sqrt(dim); sweep++) {
      const given = { sizes: last.size, velocities: last.velocity, labels: last.label };
      const args = { ...given, cells: int(...cells.shape.slice(0, dim)), band, redistance };
      last = recorder.kernel({ ...kernel, entry: 'sweep', args, write });
    }
    const distance = recorder.compute('f32', 'select(dx, -dx, phi < 0.0) * abs(size)', { phi, size: last.size, dx });
    return {
      levelSet: { ...levelSet, values: distance },
      velocity: { ...velocity, values: last.velocity },
      labels: { ...labels, values: last.label },
    };
  },
});
