import { UnknownsWire } from '../../src/data/operators.ts';
import { NumberWire, numberOf } from '../../src/data/small.ts';
import { defineNode, socket, structural } from '../../src/eval/node.ts';
import { velocityInput } from '../grid/sockets.ts';
import { basisInput, evaluate, faceValues, massOf, POLYNOMIAL_PAPER, project } from './basis.ts';
import { listFaces, ownersOf } from './faces.ts';
import { REGIONS_PAPER } from './regions.ts';
import { inverseFactor, times } from './stacks.ts';

export default defineNode({
  type: 'fit-polynomial',
  label: 'Fit Polynomial',
  keywords: 'affine least squares regions reduced model',
  help: 'Replaces the velocity in each region by the nearest that its basis holds. That keeps its momentum and spin, and drops its finer eddies.',
  equation: String.raw`v^* = M^{-1} \sum_f C_f^T u_f, \quad u_f \leftarrow C_f v^*`,
  citation: `${REGIONS_PAPER}; ${POLYNOMIAL_PAPER}`,
  inputs: { velocity: velocityInput('After the forces.'), basis: basisInput },
  params: {
    faces: structural.choice(
      ['all', 'boundary'],
      'The faces to fit. Panuelos takes those on the boundary, which does not keep momentum, and is here to compare with.',
    ),
  },
  outputs: {
    velocity: velocityInput('Polynomial in each region, and unchanged elsewhere.', {
      spoils: ['divergence-free'],
      keeps: 'velocity',
    }),
    amounts: socket(
      UnknownsWire,
      "Of each region's fields, which are orthonormal over its faces, in the fit to all of them.",
    ),
    residual: socket(NumberWire, "The norm of what the fit changed, as a share of the velocity's.", { unit: '1' }),
  },
  build(recorder, { velocity, basis, faces }) {
    const { domain, values } = velocity;
    const amounts = project(recorder, basis, basis.modes, basis.faces, faceValues(values));
    let fitted = evaluate(recorder, basis, { modes: basis.modes, amounts }, basis.faces, values);
    if (faces === 'boundary') {
      // As a correction, so that a region whose boundary does not settle its field keeps the first fit.
      const boundary = listFaces(recorder, basis.regions, 'boundary', { choice: ownersOf(basis.regions) });
      const { factor } = inverseFactor(recorder, massOf(recorder, basis, boundary), { least: 1e-4 });
      const modes = times(recorder, factor, basis.expansion);
      const misfit = faceValues(recorder.compute(values.type, 'values - fitted', { values, fitted }));
      fitted = evaluate(
        recorder,
        basis,
        { modes, amounts: project(recorder, basis, modes, boundary, misfit) },
        basis.faces,
        fitted,
        true,
      );
    }
    const squares = recorder.reduce('vec2f', 'sum', 'vec2f(dot(u - fit, u - fit), dot(u, u))', {
      u: values,
      fit: fitted,
    });
    return {
      velocity: { ...velocity, values: fitted },
      amounts: { kind: 'Unknowns' as const, domain, blocks: { regions: amounts.values } },
      residual: numberOf(recorder.compute('f32', 'sqrt(squares.x / max(squares.y, 1e-30))', { squares }), '1'),
    };
  },
});
